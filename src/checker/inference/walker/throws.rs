//! The strides that throw or catch.

use super::Walker;
use crate::checker::effects::{Value, Variance};
use crate::checker::inference::route::{Loss, Route};

impl Walker<'_> {
    pub(super) fn rethrow(&mut self, mut route: Route) -> Option<Route> {
        let code = route.pop();
        self.walk.is_guess |= code.truth().is_none();
        (code == Value::FALSE).then_some(route)
    }

    /// A way that throws need not balance, so its depth counts as lost unless it is the same.
    pub(super) fn catch(&mut self, route: Route) {
        let next = self.at + 1;
        let mut thrown = route.clone();
        thrown.pop();
        thrown.forget_values();
        let earlier = self.waiting.remove(&next).unwrap_or_default();
        if let Some(returned) = self.execute(route) {
            self.go(next, returned);
        }
        let mut routes = self.waiting.remove(&next).unwrap_or_default();
        let is_even = routes.iter().all(|returned| returned.level == thrown.level);
        for returned in &mut routes {
            returned.push(Value::FALSE);
        }
        routes.extend(earlier);
        self.waiting.insert(next, routes);
        if !is_even {
            self.lose_to_a_throw(&mut thrown);
        }
        thrown.push(Value::NonZero);
        self.go(next, thrown);
    }

    pub(super) fn begin_try(&mut self, mut route: Route) {
        let mut thrown = route.clone();
        route.push(Value::TRUE);
        self.go(self.at + 1, route);
        self.lose_to_a_throw(&mut thrown);
        thrown.push(Value::NonZero);
        thrown.push(Value::FALSE);
        self.go(self.at + 1, thrown);
    }

    fn lose_to_a_throw(&mut self, route: &mut Route) {
        self.walk.variance = self.walk.variance.max(Some(Variance::Hidden));
        route.lose_depth(Loss::ToAThrow(self.at as u32));
    }
}
