//! One shortest path along a chain of single relationships. Between two different nodes it repeats
//! nothing, so it needs no tracing.

use super::Searching;
use crate::Result;
use crate::operator::Channel;
use crate::operator::tree::Tree;
use crate::value::Id;

/// For more ends than this, one search from their start is quicker than one for each.
const FEW_ENDS: usize = 16;

pub(super) struct Nearest<'n> {
    searching: &'n Searching,
    channel: &'n Channel,
    forward: Tree<'n>,
    backward: Tree<'n>,
    origin: (i64, Id),
    /// Whether the forward tree has every node that a path can reach.
    is_whole: bool,
}

impl<'n> Nearest<'n> {
    /// If the search asks for no more than it can give.
    pub fn new(searching: &'n Searching, channel: &'n Channel) -> Result<Option<Self>> {
        let ([leg], search) = (&searching.legs[..], &searching.search) else { return Ok(None) };
        let wants_one =
            search.selector.count == 1 && !search.selector.by_groups && search.condition.is_none();
        if !search.is_breadth_first || !wants_one || leg.shape.min > 1 || !leg.are_hops() {
            return Ok(None);
        }

        let (forward, backward) = (
            Tree::new(&searching.outgoing[0], channel)?,
            Tree::new(&searching.incoming[0], channel)?,
        );
        Ok(Some(Self { searching, channel, forward, backward, origin: (0, 0), is_whole: false }))
    }

    /// `ends` is how many will be asked for, unless that is all.
    pub fn start(&mut self, origin @ (row, start): (i64, Id), ends: Option<usize>) -> Result<()> {
        (self.origin, self.is_whole) = (origin, ends.is_none_or(|count| count > FEW_ENDS));
        self.forward.plant(start);

        let shape = &self.searching.legs[0].shape;
        while self.is_whole
            && !self.forward.frontier.is_empty()
            && shape.allows(self.forward.depth + 1)
        {
            self.forward.grow(row, self.channel, |_| false)?;
        }
        Ok(())
    }

    /// The start is among them, though it may have no path.
    pub fn all_ends(&self) -> Vec<Id> {
        self.forward.visits.iter().map(|visit| visit.node).collect()
    }

    /// The rounds to a node that is not the start.
    pub fn path_to(&mut self, end: Id) -> Result<Option<Vec<u32>>> {
        let meeting = if self.is_whole { Some(end) } else { self.meeting(end)? };
        let Some(visit) = meeting.and_then(|node| self.forward.visit_of(node)) else {
            return Ok(None);
        };

        let mut rounds = Vec::from_iter(self.forward.way_back(visit));
        rounds.reverse();
        if let Some(visit) =
            meeting.filter(|_| !self.is_whole).and_then(|node| self.backward.visit_of(node))
        {
            rounds.extend(self.backward.way_back(visit));
        }
        Ok(Some(rounds))
    }

    /// Searches from both ends, always on the side that has fewer nodes to leave.
    fn meeting(&mut self, end: Id) -> Result<Option<Id>> {
        let &mut Self {
            ref mut forward,
            ref mut backward,
            channel,
            searching,
            origin: (row, start),
            ..
        } = self;
        forward.plant(start);
        backward.plant(end);

        while searching.legs[0].shape.allows(forward.depth + backward.depth + 1) {
            let (near, far) = match forward.frontier.len() <= backward.frontier.len() {
                true => (&mut *forward, &*backward),
                false => (&mut *backward, &*forward),
            };
            if near.frontier.is_empty() {
                break;
            }
            if let Some(visit) = near.grow(row, channel, |node| far.visit_of(node).is_some())? {
                return Ok(Some(near.visits[visit as usize].node));
            }
        }
        Ok(None)
    }
}
