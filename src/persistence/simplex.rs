//! Simplices as integers that order like the filtration.
//!
//! A key is the rank of the longest edge, followed by the other nodes in descending order. So among the simplices with
//! one longest edge, the oldest cofacet adds the smallest possible node, and the youngest facet drops the smallest.

use std::hash::Hash;
use std::ops::{BitAnd, BitOr, BitXor, Shl, Shr};

use super::filtration::Filtration;

/// An unsigned integer that holds keys.
pub(super) trait Key:
    Copy
    + Ord
    + Hash
    + Default
    + From<u32>
    + Into<u128>
    + TryFrom<u128>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    const BITS: u32;
    fn low(self) -> u32;
    fn bit_length(self) -> u32;
}

macro_rules! keys {
    ($($key:ty),+) => {$(
        impl Key for $key {
            const BITS: u32 = <$key>::BITS;
            #[inline(always)]
            fn low(self) -> u32 {
                self as u32
            }
            #[inline(always)]
            fn bit_length(self) -> u32 {
                Self::BITS - self.leading_zeros()
            }
        }
    )+};
}
keys!(u64, u128);

/// The layout of the keys of one dimension, at least 1.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) node_bits: u32,
    /// The nodes besides those of the longest edge.
    pub(super) others: u32,
}

impl Layout {
    pub(super) fn new(filtration: &Filtration, dimension: usize) -> Self {
        Self { node_bits: (filtration.nodes as u64 - 1).bit_length().max(1), others: dimension as u32 - 1 }
    }

    pub(super) fn above(self) -> Self {
        Self { others: self.others + 1, ..self }
    }

    pub(super) fn bits(self, filtration: &Filtration) -> u32 {
        (filtration.ends.len() as u64).bit_length() + self.others * self.node_bits
    }

    #[inline(always)]
    pub(super) fn rank<K: Key>(self, key: K) -> u32 {
        (key >> (self.others * self.node_bits)).low()
    }

    /// The k-th smallest of the other nodes.
    #[inline(always)]
    pub(super) fn node<K: Key>(self, key: K, k: u32) -> u32 {
        (key >> (k * self.node_bits)).low() & (u32::MAX >> (32 - self.node_bits))
    }

    /// Appends descending nodes to a rank.
    #[inline(always)]
    pub(super) fn pack<K: Key>(self, rank: u32, nodes: impl Iterator<Item = u32>) -> K {
        nodes.fold(K::from(rank), |key, node| key << self.node_bits | K::from(node))
    }

    /// The key, one dimension up, of this simplex with a node whose edges all come before its longest.
    #[inline(always)]
    pub(super) fn insert<K: Key>(self, key: K, node: u32) -> K {
        let shift = (0..self.others).map(|k| u32::from(self.node(key, k) < node)).sum::<u32>() * self.node_bits;
        let high = key >> shift;
        (high << self.node_bits | K::from(node)) << shift | (key ^ high << shift)
    }
}
