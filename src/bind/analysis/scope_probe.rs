//! Notes what is in scope at one offset. The innermost clause or expression there has the last word.

use super::Analysis;
use super::frame::FrameKind;
use crate::Span;
use crate::bind::VarId;

impl Analysis<'_, '_> {
    pub(super) fn probe_within(&mut self, span: Span) {
        if self.probe.is_some_and(|offset| (span.start..=span.end).contains(&offset)) {
            self.bound.notes.probed_scope = self.usable_variables();
        }
    }

    fn usable_variables(&self) -> Vec<VarId> {
        let usable = |name: &str| {
            let found = self.find(name)?;
            match found.cover {
                Some(FrameKind::Constant) => None,
                Some(FrameKind::Grouped(grouping)) if grouping.is_in_tail => None,
                _ => Some(found.id).filter(|id| !self.unnamed_columns.contains(id)),
            }
        };

        let names = self.visible_frames().flat_map(|frame| frame.names.keys());
        let mut variables: Vec<VarId> = names.filter_map(|name| usable(name)).collect();
        variables.sort_unstable();
        variables.dedup();
        variables
    }
}
