//! Union-find.

/// Disjoint sets of the nodes `0..n`.
pub(crate) struct Forest {
    parent: Vec<u32>,
    size: Vec<u32>,
}

impl Forest {
    pub(crate) fn new(nodes: usize) -> Self {
        Self { parent: (0..nodes as u32).collect(), size: vec![1; nodes] }
    }

    pub(crate) fn nodes(&self) -> usize {
        self.parent.len()
    }

    /// The representative of the node's set.
    #[inline]
    pub(crate) fn root(&mut self, node: usize) -> usize {
        let mut node = self.parent[node] as usize;
        while self.parent[node] as usize != node {
            self.parent[node] = self.parent[self.parent[node] as usize];
            node = self.parent[node] as usize;
        }
        node
    }

    /// Merges the sets of two nodes; returns the size of the union, or `None` if they were one set.
    #[inline]
    pub(crate) fn join(&mut self, a: usize, b: usize) -> Option<usize> {
        if self.parent[a] == self.parent[b] {
            return None;
        }
        let (mut large, mut small) = (self.root(a), self.root(b));
        (self.parent[a], self.parent[b]) = (large as u32, small as u32);
        if large == small {
            return None;
        }
        if self.size[large] < self.size[small] {
            std::mem::swap(&mut large, &mut small);
        }
        self.parent[small] = large as u32;
        self.size[large] += self.size[small];
        Some(self.size[large] as usize)
    }
}
