//! Solving a book, each unit alone.

use super::orders::Book;
use crate::base::Watch;
use crate::rent::{Decision, Order, RentError, Schedule, Sweep, Terms};

impl Book {
    /// The best schedule. Where units are apart, each numbers its planes from 1.
    pub fn schedule(&self, terms: Terms, watch: &Watch) -> Result<Schedule, RentError> {
        if !self.units.are_apart(terms.planes) {
            return Schedule::best(&self.orders, terms, watch);
        }
        let mut whole =
            Schedule { total: 0, decisions: vec![Decision::Decline { break_even: None }; self.orders.len()] };
        for members in self.units.members(self.orders.len()) {
            let part = Schedule::best(&self.pick(&members), terms, watch)?;
            whole.total = whole.total.checked_add(part.total).ok_or(RentError::ProfitOverflow)?;
            members
                .iter()
                .zip(part.decisions)
                .for_each(|(&order, decision)| whole.decisions[order as usize] = decision);
        }
        Ok(whole)
    }

    /// The best total, by the quickest route. Overwrites the orders.
    pub fn total(&mut self, sweep: &mut Sweep, terms: Terms, watch: &Watch) -> Result<i64, RentError> {
        if !self.units.are_apart(terms.planes) {
            return sweep.total(&mut self.orders, terms, watch);
        }
        self.units.members(self.orders.len()).iter().try_fold(0_i64, |sum, members| {
            sum.checked_add(sweep.total(&mut self.pick(members), terms, watch)?)
                .ok_or(RentError::ProfitOverflow)
        })
    }

    fn pick(&self, members: &[u32]) -> Vec<Order> {
        members.iter().map(|&order| self.orders[order as usize]).collect()
    }
}
