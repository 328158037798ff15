//! A value that starts at 0 and rises with time.

#[derive(Clone, Debug, Default)]
pub struct Steps<T> {
    /// When it rose and to what, in order.
    rises: Vec<(i64, T)>,
}

impl<T: Copy + Default + Ord> Steps<T> {
    /// From `time` on, the value is at least `value`. Times must come in order.
    #[inline]
    pub fn raise(&mut self, time: i64, value: T) {
        if value > self.last() {
            self.rises.push((time, value));
        }
    }

    pub fn last(&self) -> T {
        self.rises.last().map_or_else(T::default, |rise| rise.1)
    }

    pub fn at(&self, time: i64) -> T {
        let risen = self.rises.partition_point(|rise| rise.0 <= time);
        self.rises[..risen].last().map_or_else(T::default, |rise| rise.1)
    }
}
