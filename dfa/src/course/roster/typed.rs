//! Answers that were typed into a course site, which saves them as HTML, and files that are no answer at all.

/// What a file is, if it is plainly not text.
pub(in crate::course) fn foreign_kind(name: &str, bytes: &[u8]) -> Option<&'static str> {
    let by_content = match bytes {
        [b'%', b'P', b'D', b'F', ..] => "pdf",
        [b'R', b'a', b'r', b'!', 0x1A, ..] => "rar",
        [b'7', b'z', 0xBC, 0xAF, ..] => "7z",
        [0x89, b'P', b'N', b'G', ..]
        | [0xFF, 0xD8, 0xFF, ..]
        | [_, _, _, _, b'f', b't', b'y', b'p', b'h', b'e', b'i', ..] => "png",
        _ => name.rsplit_once('.')?.1,
    };
    Some(match by_content.to_ascii_lowercase().as_str() {
        "pdf" => "a PDF",
        "png" | "jpg" | "jpeg" | "gif" | "heic" | "webp" | "bmp" | "tif" | "tiff" => "a photo or a picture",
        "rar" => "a RAR archive",
        "7z" | "tar" | "gz" | "tgz" => "an archive other than a zip file",
        "doc" | "docx" | "odt" | "pages" | "rtf" | "pptx" | "xlsx" => "an office document",
        _ => return None,
    })
}

pub(in crate::course) fn is_html(name: &str) -> bool {
    name.rsplit_once('.')
        .is_some_and(|(_, extension)| ["html", "htm"].contains(&&*extension.to_ascii_lowercase()))
}

/// The text of a page, a line for each paragraph, without the heading that Canvas puts above it.
/// With `numbers_lists`, each item of a numbered list starts with its label, such as `2.` or `2a.`.
pub(in crate::course) fn text_of(html: &str, numbers_lists: bool) -> String {
    // The number of the item in each list that is open, or `None` for one with bullets.
    let mut lists: Vec<Option<u32>> = Vec::new();
    let (mut text, mut skipped_until) = (String::new(), None);
    let has_frame = html.to_ascii_lowercase().contains("<body");
    for (index, piece) in html.split('<').enumerate() {
        let is_tag = index > 0 && piece.starts_with(|c: char| c.is_ascii_alphabetic() || "/!?".contains(c));
        let (tag, content) = piece.split_once('>').filter(|_| is_tag).unwrap_or(("", piece));
        let name =
            tag.split([' ', '\n']).next().unwrap_or_default().trim_end_matches('/').to_ascii_lowercase();
        if skipped_until.is_some() && skipped_until.as_ref() != Some(&name) {
            continue;
        }
        skipped_until = (["head", "style", "script", "title"].contains(&&*name) || name == "h1" && has_frame)
            .then(|| format!("/{name}"));
        match name.as_str() {
            "ol" => lists.push(Some(first_number(tag).saturating_sub(1))),
            "ul" => lists.push(None),
            "/ol" | "/ul" => _ = lists.pop(),
            "li" if numbers_lists => text += &next_label(&mut lists),
            _ => {}
        }
        text += match name.as_str() {
            "br" | "p" | "/p" | "div" | "/div" | "/li" | "/tr" | "/pre" | "/h2" | "/h3" | "/h4" => "\n",
            "/td" | "/th" => "\t",
            "sup" if content.trim() != "*" => "^{",
            "/sup" if !text.trim_end().ends_with('*') => "}",
            "" if index > 0 => "<",
            _ => "",
        };
        // Line ends between the cells of a table are only the HTML's own layout.
        let is_layout = content.trim().is_empty() && content.contains('\n');
        if skipped_until.is_none() && !is_layout {
            text += &html_escape::decode_html_entities(content).replace('\u{A0}', " ");
        }
    }
    let lines = text.lines().map(str::trim_end).filter(|line| !line.is_empty());
    lines.map(|line| format!("{line}\n")).collect()
}

fn first_number(tag: &str) -> u32 {
    let value = tag.split_once("start=").map(|(_, rest)| rest.trim_start_matches(['"', '\'']));
    value.and_then(|value| value.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()).unwrap_or(1)
}

/// A list inside a list has the parts of a question.
fn next_label(lists: &mut [Option<u32>]) -> String {
    if let Some(Some(number)) = lists.last_mut() {
        *number = number.saturating_add(1);
    }
    match *lists {
        [Some(number)] => format!("\n{number}. "),
        [Some(number), Some(part @ 1..=26)] => format!("\n{number}{}. ", char::from(b'a' + part as u8 - 1)),
        _ => String::new(),
    }
}

/// Cuts a text at each line that starts with the name of a question, such as `1a:` or `Q2)`. What comes before is dropped.
pub(in crate::course) fn sections(
    text: &str,
    question_called: impl Fn(&str) -> Option<usize>,
) -> Vec<(usize, String)> {
    let mut sections: Vec<(usize, String)> = Vec::new();
    for line in text.lines() {
        let ends = line
            .match_indices([':', ')', '.'])
            .filter(|&(at, sign)| sign == ":" || line[at + 1..].starts_with(' ') || at + 1 == line.len());
        let mut cuts = ends.map(|(at, _)| (&line[..at], &line[at + 1..])).take(2);
        let is_label = |label: &str| label.chars().all(|c| c.is_alphanumeric() || " .()#".contains(c));
        match cuts.find_map(|(label, rest)| Some((question_called(label).filter(|_| is_label(label))?, rest)))
        {
            Some((question, rest)) => sections.push((question, format!("{}\n", rest.trim()))),
            None => sections.last_mut().into_iter().for_each(|(_, section)| section.extend([line, "\n"])),
        }
    }
    sections
}
