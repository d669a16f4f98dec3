//! Arithmetic modulo the prime 2^61 − 1, and combinations of the free variables of an elimination.

use std::collections::BinaryHeap;

pub(super) const PRIME: u64 = (1 << 61) - 1;

fn add(a: u64, b: u64) -> u64 {
    (a + b).checked_sub(PRIME).unwrap_or(a + b)
}

pub(super) fn multiply(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    add(product as u64 & PRIME, (product >> 61) as u64)
}

pub(super) fn inverse(a: u64) -> u64 {
    crate::discrete::modular_inverse(a, PRIME, multiply)
}

pub(super) fn residue(value: f64) -> u64 {
    if value < 0.0 { PRIME - (-value) as u64 } else { value as u64 }
}

/// Free variables, descending, with their coefficients.
pub(super) type Combination = Vec<(u32, u64)>;

/// The free variables, and the space in which combinations of them are added up.
#[derive(Default)]
pub(super) struct Variables {
    /// Once a variable is eliminated, its value in terms of earlier ones.
    pub(super) eliminated: Vec<Option<Combination>>,
    sum: Vec<u64>,
    pending: BinaryHeap<u32>,
    pub(super) work: usize,
}

impl Variables {
    /// A new free variable.
    pub(super) fn introduce(&mut self) -> Combination {
        self.sum.push(0);
        self.eliminated.push(None);
        vec![(self.sum.len() as u32 - 1, 1)]
    }

    fn accumulate(sum: &mut [u64], pending: &mut BinaryHeap<u32>, factor: u64, terms: &[(u32, u64)]) {
        for &(variable, coefficient) in terms {
            if sum[variable as usize] == 0 {
                pending.push(variable);
            }
            sum[variable as usize] = add(sum[variable as usize], multiply(factor, coefficient));
        }
    }

    pub(super) fn add(&mut self, factor: u64, terms: &[(u32, u64)]) {
        self.work += terms.len();
        Self::accumulate(&mut self.sum, &mut self.pending, factor, terms);
    }

    /// The sum so far, in variables that are still free.
    pub(super) fn take(&mut self) -> Combination {
        let mut terms = Vec::new();
        while let Some(variable) = self.pending.pop() {
            match (std::mem::take(&mut self.sum[variable as usize]), &self.eliminated[variable as usize]) {
                (0, _) => {}
                (coefficient, None) => terms.push((variable, coefficient)),
                (coefficient, Some(value)) => {
                    self.work += value.len();
                    Self::accumulate(&mut self.sum, &mut self.pending, coefficient, value);
                }
            }
        }
        terms
    }
}
