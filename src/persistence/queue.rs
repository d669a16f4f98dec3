//! The working column: a radix heap (Ahuja et al. 1990) of keys with coefficients.

use super::simplex::Key;

/// A key and its coefficient.
pub(super) type Term<K> = (K, u32);

/// Keys come out in ascending order, and none may go in below the last that came out.
pub(super) struct Queue<K> {
    last: K,
    /// Bucket b holds the keys whose highest bit that differs from `last` is bit b − 1.
    buckets: Vec<Vec<Term<K>>>,
    /// Which buckets from 1 are not empty.
    filled: u128,
    pub(super) len: usize,
}

impl<K: Key> Queue<K> {
    pub(super) fn new() -> Self {
        Self { last: K::default(), buckets: vec![Vec::new(); K::BITS as usize + 1], filled: 0, len: 0 }
    }

    pub(super) fn clear(&mut self) {
        while self.filled != 0 {
            self.buckets[self.filled.trailing_zeros() as usize + 1].clear();
            self.filled &= self.filled - 1;
        }
        (self.last, self.len) = (K::default(), 0);
    }

    /// The key must be above the last that came out, and above zero.
    #[inline(always)]
    pub(super) fn push(&mut self, term: Term<K>) {
        let bucket = (term.0 ^ self.last).bit_length();
        self.buckets[bucket as usize].push(term);
        self.filled |= 1 << (bucket - 1);
        self.len += 1;
    }

    /// Removes terms up to the smallest key whose coefficients do not cancel modulo `prime`, and returns that.
    pub(super) fn pop(&mut self, prime: u32) -> Option<Term<K>> {
        while self.filled != 0 {
            let bucket = self.filled.trailing_zeros() as usize + 1;
            self.filled &= self.filled - 1;
            let mut terms = std::mem::take(&mut self.buckets[bucket]);
            self.len -= terms.len();
            self.last = terms.iter().map(|term| term.0).min().expect("marked as filled");
            let mut sum = 0;
            for term in terms.drain(..) {
                if term.0 == self.last {
                    sum = super::reduction::add(sum, term.1, prime);
                } else {
                    self.push(term);
                }
            }
            self.buckets[bucket] = terms;
            if sum != 0 {
                return Some((self.last, sum));
            }
        }
        None
    }
}
