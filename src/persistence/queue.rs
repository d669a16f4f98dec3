//! The column that is being reduced, as a queue that hands out its entries from the smallest key up.
//!
//! It is a radix heap (Ahuja et al. 1990). An entry is filed under the highest bit in which its key differs from the
//! last key taken. Adding is then a push, and only the bucket nearest to that key is ever searched and filed again.

use super::simplex::Key;

/// A key and its coefficient.
pub(super) type Term<K> = (K, u32);

/// The most terms for which an emptied bucket keeps room. There are many buckets, and few are full at once.
const KEPT: usize = 4096;
const DIGIT_BITS: u32 = 6;
const DIGITS: usize = 1 << DIGIT_BITS;

/// Keys come out in ascending order, and none may go in below the last that came out.
pub(super) struct Queue<K> {
    last: K,
    /// A key's bucket is given by the place of its highest digit that differs from `last`, and by that digit.
    buckets: Vec<Vec<Term<K>>>,
    /// For each place, which of its buckets are not empty.
    filled: [u64; 128usize.div_ceil(DIGIT_BITS as usize)],
    pub(super) len: usize,
}

impl<K: Key> Queue<K> {
    pub(super) fn new() -> Self {
        let buckets = vec![Vec::new(); K::BITS.div_ceil(DIGIT_BITS) as usize * DIGITS];
        Self { last: K::default(), buckets, filled: Default::default(), len: 0 }
    }

    /// The bucket of the smallest keys, which then counts as empty.
    #[inline(always)]
    fn take_first(&mut self) -> Option<usize> {
        let (place, filled) = self.filled.iter_mut().enumerate().find(|(_, filled)| **filled != 0)?;
        let digit = filled.trailing_zeros() as usize;
        *filled &= *filled - 1;
        Some(place * DIGITS + digit)
    }

    pub(super) fn clear(&mut self) {
        while let Some(bucket) = self.take_first() {
            self.buckets[bucket].clear();
        }
        (self.last, self.len) = (K::default(), 0);
    }

    /// The key must be above the last that came out, and above zero.
    #[inline(always)]
    pub(super) fn push(&mut self, term: Term<K>) {
        let place = ((term.0 ^ self.last).bit_length() - 1) / DIGIT_BITS;
        let digit = (term.0 >> (place * DIGIT_BITS)).low() as usize % DIGITS;
        self.buckets[place as usize * DIGITS + digit].push(term);
        self.filled[place as usize] |= 1 << digit;
        self.len += 1;
    }

    /// Removes terms up to the smallest key whose coefficients do not cancel modulo `prime`, and returns that.
    pub(super) fn pop(&mut self, prime: u32) -> Option<Term<K>> {
        while let Some(bucket) = self.take_first() {
            let mut terms = std::mem::take(&mut self.buckets[bucket]);
            self.len -= terms.len();
            self.last = terms.iter().map(|term| term.0).min().expect("marked as filled");
            let mut sum = 0;
            for term in terms.drain(..) {
                if term.0 == self.last {
                    sum = super::modular::add(sum, term.1, prime);
                } else {
                    self.push(term);
                }
            }
            if terms.capacity() <= KEPT {
                self.buckets[bucket] = terms;
            }
            if sum != 0 {
                return Some((self.last, sum));
            }
        }
        None
    }
}
