//! Following a name such as `subjects(2).scans{3}` to the arrays that it stands for.

use super::node::{Format, MOST_LEVELS, NUMERIC, Node};
use crate::error::Result;
use crate::runtime::Context;

/// Real arrays of one size, which together fill an array of `shape`.
pub(super) struct Selection<P> {
    pub(super) shape: [usize; 3],
    pub(super) pages: Vec<Node<P>>,
}

/// The shape of a real array in three dimensions, or the error that says why `name` is not one.
fn shape_of<P>(node: &Node<P>, name: &str) -> Result<[usize; 3]> {
    let further: Vec<usize> = node.size.iter().skip(2).copied().filter(|&side| side != 1).collect();
    let (kind, remedy) = match node.class {
        "cell" => ("a cell array", "name one of its elements, as in x{1}"),
        "struct" => ("a struct", "name one of its fields, as in x.field"),
        "char" => ("a char array", "save double(x) if its character codes are wanted"),
        class if class != "sparse" && !NUMERIC.contains(&class) => {
            ("an object or a function", "save its numbers as a plain array")
        }
        _ if node.complex => ("complex", "save real(x) or abs(x) instead"),
        _ if further.len() > 1 => ("an array of more than three dimensions", "save x(:, :, :) instead"),
        _ => return Ok([node.size[0], node.size[1], further.first().copied().unwrap_or(1)]),
    };
    fail!(Type, "{name} is {kind}, and only real numeric arrays are read; {remedy}")
}

/// The names among `nodes`, for messages.
fn names<P>(nodes: &[Node<P>]) -> String {
    let mut names: Vec<&str> = Vec::new();
    for node in nodes {
        if names.len() < 50 && !names.contains(&node.name.as_str()) {
            names.push(&node.name);
        }
    }
    names.join(", ")
}

impl<P: Clone> Selection<P> {
    /// One array, the elements of one cell, or several arrays.
    pub(super) fn of(
        ctx: &Context,
        format: &mut impl Format<Place = P>,
        nodes: Vec<Node<P>>,
        name: &str,
    ) -> Result<Self> {
        let pages = match &nodes[..] {
            [node] if node.class == "cell" => format.children(ctx, node)?,
            [node] if node.class == "struct" => {
                let fields = names(&format.children(ctx, node)?);
                fail!(Type, "'{name}' is a struct; name one of its fields [{fields}], as in {name}.field")
            }
            [node] => return Ok(Self { shape: shape_of(node, &format!("'{name}'"))?, pages: nodes }),
            _ => nodes,
        };
        let shape = |k: usize| {
            let described = shape_of(&pages[k], &format!("element {} of '{name}'", k + 1));
            described.map_err(|cause| error!(Type, "{cause}, or read another element of the cell or struct array"))
        };
        ensure!(!pages.is_empty(), Shape, "'{name}' has no elements");
        let first = shape(0)?;
        for k in 0..pages.len() {
            let own = shape(k)?;
            ensure!(
                own == first && own[2] == 1,
                Shape,
                "'{name}' is no stack of matrices of one size: element {} is {own:?}; name one element by its number",
                k + 1
            );
        }
        Ok(Self { shape: if first == [1; 3] { [pages.len(), 1, 1] } else { [first[0], first[1], pages.len()] }, pages })
    }
}

/// The place, from 0, that subscripts such as `3` or `2,1` name in an array of `size`.
fn linear_index(subscripts: &str, size: &[usize]) -> Option<usize> {
    let subscripts: Vec<usize> =
        subscripts.split(',').map(|text| text.trim().parse::<usize>().ok()?.checked_sub(1)).collect::<Option<_>>()?;
    let (mut place, mut stride) = (0usize, 1usize);
    for (k, &subscript) in subscripts.iter().enumerate() {
        // The last subscript runs through all dimensions that are left.
        let sides = size.iter().skip(k).take(if k + 1 == subscripts.len() { usize::MAX } else { 1 });
        let side = sides.fold(1usize, |len, &side| len.saturating_mul(side));
        place = place.checked_add(stride.checked_mul(subscript).filter(|_| subscript < side)?)?;
        stride = stride.saturating_mul(side);
    }
    Some(place)
}

/// Takes the first step of `rest` from `node`, which is called `name`. Returns where it leads, and the other steps.
fn step<'a, F: Format>(
    ctx: &Context,
    format: &mut F,
    node: &Node<F::Place>,
    name: &str,
    rest: &'a str,
) -> Result<(Vec<Node<F::Place>>, &'a str)> {
    let is_cell = rest.starts_with('{');
    let (wanted, close) = if is_cell { ("cell", '}') } else { ("struct", ')') };
    ensure!(node.class == wanted, Type, "'{name}' is of class {}, so it cannot be followed by {rest}", node.class);
    let (mut index, mut rest) = (None, rest);
    if let Some((subscripts, after)) = rest.strip_prefix(['{', '(']).and_then(|inner| inner.split_once(close)) {
        let outside = || error!(Value, "'{name}' has the size {:?}, and no element {subscripts}", node.size);
        (index, rest) = (Some(linear_index(subscripts, &node.size).ok_or_else(outside)?), after);
    }
    let mut children = format.children(ctx, node)?;
    if !is_cell {
        let fields = names(&children);
        let field = rest.strip_prefix('.').unwrap_or("");
        let (field, after) = field.split_at(field.find(['.', '{', '(']).unwrap_or(field.len()));
        children.retain(|child| child.name == field);
        ensure!(!children.is_empty(), File, "the field '{field}' was not found; '{name}' holds [{fields}]");
        rest = after;
    }
    match index {
        Some(index) if index < children.len() => Ok((vec![children.swap_remove(index)], rest)),
        None if !is_cell => Ok((children, rest)),
        _ => fail!(Value, "'{name}' has no element {rest}"),
    }
}

/// The arrays that `path` stands for.
pub(super) fn select<F: Format>(ctx: &Context, format: &mut F, path: &str) -> Result<Selection<F::Place>> {
    let (name, mut rest) = path.split_at(path.find(['.', '{', '(']).unwrap_or(path.len()));
    let variables = format.variables(ctx)?;
    // Some writers allow any text as a name.
    let whole = variables.iter().rfind(|node| node.name == path).inspect(|_| rest = "");
    let Some(variable) = whole.or_else(|| variables.iter().rfind(|node| node.name == name)) else {
        fail!(File, "the variable '{name}' was not found; the file holds [{}]", names(&variables));
    };
    let mut nodes = vec![variable.clone()];
    for _ in 0..=MOST_LEVELS {
        if rest.is_empty() {
            return Selection::of(ctx, format, nodes, path);
        }
        let (name, mut next, before) = (&path[..path.len() - rest.len()], Vec::new(), rest);
        for node in &nodes {
            let (found, after) = step(ctx, format, node, name, before)?;
            rest = after;
            found.into_iter().try_for_each(|child| child.push_to(ctx, &mut next))?;
        }
        nodes = next;
    }
    fail!(Value, "'{path}' has more than {MOST_LEVELS} steps")
}
