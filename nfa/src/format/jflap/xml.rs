//! Just enough of an XML tree for JFLAP's files. No entity is fetched, and none is expanded but XML's own five.

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use crate::format::draft::lines::LineCounter;
use crate::format::draft::shortened;
use crate::{Error, Limits};

/// JFLAP's own files nest eight deep. The bound keeps recursion over the tree safe.
const DEEPEST: usize = 100;

#[derive(Debug, Default)]
pub(super) struct Element {
    /// In lower case.
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub text: String,
    pub children: Vec<Element>,
    pub line: usize,
}

impl Element {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(known, _)| known == name).map(|(_, value)| value.as_str())
    }

    pub fn all<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a Element> {
        self.children.iter().filter(move |child| child.name == name)
    }

    pub fn child(&self, name: &str) -> Option<&Element> {
        self.all(name).next()
    }

    /// The text of a child, which is empty if there is no such child.
    pub fn text_of(&self, name: &str) -> &str {
        self.child(name).map_or("", |child| &child.text)
    }

    /// The first element at or below this one that passes the test.
    pub fn find(&self, test: &impl Fn(&Element) -> bool) -> Option<&Element> {
        if test(self) { Some(self) } else { self.children.iter().find_map(|child| child.find(test)) }
    }
}

pub(super) fn parse(text: &str, limits: Limits) -> Result<Element, Error> {
    let mut reader = quick_xml::Reader::from_str(text);
    let mut lines = LineCounter::new(text);
    let mut open = vec![Element::default()];
    let mut memory = text.len();
    loop {
        let line = lines.line_of(reader.buffer_position() as usize);
        let broken = |cause: &dyn std::fmt::Display| {
            Error::at(line, format!("the XML is broken: {}", shortened_cause(&cause.to_string())))
        };
        let event = reader.read_event().map_err(|error| broken(&error))?;
        let (depth, closes) = (open.len(), matches!(event, Event::End(_) | Event::Empty(_)));
        let current = open.last_mut().expect("the document itself stays open");
        match event {
            Event::Start(_) if depth > DEEPEST => {
                return Err(Error::at(line, format!("the XML is nested more than {DEEPEST} deep")));
            }
            Event::Start(tag) | Event::Empty(tag) => {
                memory += 2 * size_of::<Element>();
                limits.check_memory(memory)?;
                open.push(Element { line, ..element(&tag).map_err(|error| broken(&error))? });
            }
            Event::Text(content) => current.text.push_str(&content.xml10_content()),
            Event::CData(content) => current.text.push_str(&content.xml10_content()),
            Event::GeneralRef(reference) => {
                match reference.resolve_char_ref().map_err(|error| broken(&error))? {
                    Some(c) => current.text.push(c),
                    None => {
                        let name = reference.xml10_content();
                        let unknown = || {
                            Error::at(
                                line,
                                format!(
                                    "the XML entity &{}; is not one of the standard five, and no other is expanded",
                                    shortened(&name)
                                ),
                            )
                        };
                        current.text.push_str(resolve_predefined_entity(&name).ok_or_else(unknown)?);
                    }
                }
            }
            Event::Eof if depth > 1 => {
                return Err(broken(&format!("it ends inside <{}>, so the file is cut short", current.name)));
            }
            Event::Eof => break,
            _ => {}
        }
        if closes && open.len() > 1 {
            let mut finished = open.pop().expect("an element is open");
            finished.children.shrink_to_fit();
            open.last_mut().expect("the document itself stays open").children.push(finished);
        }
    }
    let mut roots = open.swap_remove(0).children.into_iter();
    match (roots.next(), roots.next()) {
        (Some(root), None) => Ok(root),
        (_, Some(second)) => Err(Error::at(second.line, "the XML is broken: a second document starts here")),
        (None, _) => Err(Error::unreadable("this is not a JFLAP file: it holds no XML")),
    }
}

fn shortened_cause(cause: &str) -> String {
    crate::syntax::internal::escaped(&cause.chars().take(200).collect::<String>())
}

fn element(tag: &BytesStart) -> Result<Element, quick_xml::Error> {
    let mut attributes = Vec::new();
    // Checking for repeats is quadratic, and JFLAP's elements have at most three attributes.
    for attribute in tag.attributes().take(32) {
        let attribute = attribute?;
        attributes.push((
            attribute.key.0.to_ascii_lowercase(),
            attribute.normalized_value(XmlVersion::Implicit1_0)?.into_owned(),
        ));
    }
    attributes.shrink_to_fit();
    Ok(Element { name: tag.name().0.to_ascii_lowercase(), attributes, ..Element::default() })
}
