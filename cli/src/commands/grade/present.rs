//! Writes the marks in the form that was asked for, and shows what a person should look at.

use kleene_gnfa::dfa::grade::{Gradebook, Site};
use kleene_gnfa::nfa::format::{Format, decode};

use crate::args::{GradeArgs, JSON, Target};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::read_file;
use crate::output::{Output, write_files};
use crate::terminal;
use crate::wording::flag;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Text,
    Json,
    Csv,
    Html,
    Gradescope,
    Canvas,
    Moodle,
}

impl Form {
    /// It is known before the marking starts, so that a slip costs no wait.
    pub fn of(output: &Output, is_an_assignment: bool) -> Result<Form> {
        Ok(match output.target {
            None | Some(Target::Text | Target::Format(Format::Table)) => Form::Text,
            Some(JSON) => Form::Json,
            Some(Target::Format(Format::Csv)) => Form::Csv,
            Some(Target::Html) => Form::Html,
            Some(Target::Gradescope) => Form::Gradescope,
            Some(Target::Canvas) if is_an_assignment => Form::Canvas,
            Some(Target::Moodle) if is_an_assignment => Form::Moodle,
            Some(_) if is_an_assignment => {
                return Err(output.unsuitable("marks", "text, json, csv, canvas, moodle, gradescope or html"));
            }
            Some(_) => {
                return Err(
                    output.unsuitable("the marks for one question", "text, json, csv, gradescope or html")
                );
            }
        })
    }
}

pub fn present(context: &Context, arguments: &GradeArgs, form: Form, marks: Gradebook) -> Result<()> {
    let output = &context.output;
    let marks = arguments.hints.into_iter().fold(marks.wording(flag), Gradebook::hints);
    let marks = match form {
        Form::Canvas => marks.for_import_into(Site::Canvas),
        Form::Moodle => marks.for_import_into(Site::Moodle),
        _ => marks,
    };
    let mut review = Vec::from_iter(marks.review().iter().map(|doubt| doubt.worded(flag)));
    let text = match (form, &arguments.roster) {
        (Form::Text, _) => marks.to_painted_text(output.paint()),
        (Form::Json, _) => marks.to_json(),
        (Form::Csv, _) => marks.to_csv(),
        (Form::Html, _) => marks.to_html(),
        (Form::Gradescope, _) => marks.to_gradescope(),
        (Form::Canvas, _) => marks.to_canvas(),
        (Form::Moodle, None) => {
            review.push("if this was group work, the ids are the groups', and would give the marks to others; --roster settles that".to_owned());
            marks.to_moodle()
        }
        (Form::Moodle, Some(path)) => {
            let filled = read_file(path, context.options.limits())
                .and_then(|bytes| marks.fill_in_moodle(&decode(&bytes)?));
            let (text, warnings) = filled.map_err(|error| Failure::in_file(error, path.display()))?;
            review.extend(warnings);
            text
        }
    };
    if let Some(folder) = &arguments.out_dir {
        write_files(folder, &marks.feedback_pages())?;
    }
    // A file for a spreadsheet or a site has no room for these, and one that is written is not seen.
    if output.is_file() || form != Form::Text {
        review.iter().for_each(|doubt| terminal::warning(doubt));
        marks.unmatched().iter().for_each(|file| terminal::note(&format!("unmatched: {file}")));
        if form != Form::Gradescope {
            marks.origin().iter().for_each(|origin| terminal::note(origin));
        }
    }
    output.print(&text)?;
    if output.is_file() {
        terminal::note(&marks.summary());
    }
    Ok(())
}
