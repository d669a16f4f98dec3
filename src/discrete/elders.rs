//! Union-find under the elder rule: when two components meet, the one that was born later dies.
//!
//! A component's root is its oldest node. That rules out union by size, so where age does not matter
//! [`super::forest`] is faster.

/// The parent of a node that was not met yet.
pub(crate) const UNMET: u32 = u32::MAX;

pub(crate) struct Elders<F> {
    pub(crate) parents: Vec<u32>,
    /// Gives a node its first parent, when it is first met.
    lead: F,
}

impl Elders<fn(u32) -> u32> {
    /// Every node is a component of its own.
    pub(crate) fn apart(nodes: usize) -> Self {
        Self { parents: (0..nodes as u32).collect(), lead: std::convert::identity }
    }
}

impl<F: Fn(u32) -> u32> Elders<F> {
    /// Each node whose parent is [`UNMET`] belongs with the node that `lead` gives, which must not be younger.
    pub(crate) fn led(parents: Vec<u32>, lead: F) -> Self {
        Self { parents, lead }
    }

    #[inline]
    fn parent(&mut self, node: u32) -> u32 {
        if self.parents[node as usize] == UNMET {
            self.parents[node as usize] = (self.lead)(node);
        }
        self.parents[node as usize]
    }

    /// The oldest node of a component. Each node on the way is hung from its grandparent.
    #[inline]
    pub(crate) fn root(&mut self, mut node: u32) -> u32 {
        loop {
            let parent = self.parent(node);
            if parent == node {
                return node;
            }
            self.parents[node as usize] = self.parent(parent);
            node = self.parents[node as usize];
        }
    }

    /// Joins the components of two nodes, unless they are one. Returns the `birth` of the one that dies, which is the
    /// larger.
    #[inline]
    pub(crate) fn merge<T: Ord>(&mut self, [a, b]: [u32; 2], birth: impl Fn(u32) -> T) -> Option<T> {
        let [a, b] = [self.root(a), self.root(b)];
        if a == b {
            return None;
        }
        let [born_a, born_b] = [birth(a), birth(b)];
        let (elder, younger) = if born_a < born_b { (a, b) } else { (b, a) };
        self.parents[younger as usize] = elder;
        Some(born_a.max(born_b))
    }

    /// The roots, once all nodes were met.
    pub(crate) fn roots(&self) -> impl Iterator<Item = u32> {
        (0..).zip(&self.parents).filter(|&(node, &parent)| node == parent).map(|(node, _)| node)
    }
}
