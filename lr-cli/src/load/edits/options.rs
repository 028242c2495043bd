//! Changing `#[lr(…)]`.

use super::editor::Editor;
use crate::output::placed::Edit;
use std::ops::Range;

impl Editor<'_> {
    /// The parentheses of each `#[lr(…)]`.
    fn option_lists(&self) -> Option<Vec<Range<usize>>> {
        let outline = &self.outline;
        let whole = self.whole_block()?;
        let tokens = outline.after(whole.start).windows(3).take_while(|run| run[0].end < whole.end);
        let lists = tokens.filter(|run| {
            run.iter().zip(["[", "lr", "("]).all(|(token, text)| outline.is(token, text))
        });
        lists.map(|run| outline.group_around(run[2].end)).collect()
    }

    /// From the option's name to its value.
    fn option(&self, name: &str) -> Option<Range<usize>> {
        self.option_lists()?.into_iter().find_map(|list| {
            let mut runs =
                self.outline.after(list.start).windows(3).take_while(|run| run[2].end < list.end);
            runs.find(|run| self.outline.is(&run[0], name)).map(|run| run[0].start..run[2].end)
        })
    }

    pub(super) fn set_option(&self, name: &str, value: &str) -> Option<Edit> {
        let outline = &self.outline;
        let text = format!("{name} = {value}");
        if let Some(range) = self.option(name) {
            return Some(Edit { range, text });
        } else if let Some(list) = self.option_lists()?.first() {
            let last = outline.previous(list.end - 1);
            let comma = match &outline.text[last.clone()] {
                "(" => "",
                "," => " ",
                _ => ", ",
            };
            return Some(Edit::new(last.end..last.end, format!("{comma}{text}")));
        }
        let whole = self.whole_block()?;
        let word = outline.after(whole.start).iter().find(|token| outline.is(token, "impl"))?;
        Some(outline.put_before(word.start, &format!("#[lr({text})]")))
    }

    pub(super) fn remove_option(&self, name: &str) -> Option<Edit> {
        let outline = &self.outline;
        let option = self.option(name)?;
        let with_comma = outline.with_sign(&option, ",");
        let before = outline.previous(option.start);
        if !outline.is(&outline.next(with_comma.end), ")") {
            return Some(outline.cut(with_comma));
        } else if outline.is(&before, ",") {
            return Some(Edit { range: before.start..option.end, text: String::new() });
        }
        let brackets = outline.group_around(before.start)?;
        let bang = Some(outline.previous(brackets.start)).filter(|token| outline.is(token, "!"));
        let hash = outline.previous(bang.map_or(brackets.start, |bang| bang.start));
        Some(outline.cut(hash.start..brackets.end))
    }
}
