//! Version 7.3, which is HDF5. The `hdf5-reader` crate parses it.
//!
//! An array is a dataset with its dimensions reversed and its class in an attribute. A cell is a dataset of references
//! into the group `#refs#`. A struct is a group, whose members in a struct array are datasets of references. A sparse
//! matrix is a group too.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use hdf5_reader::group::Group;
use hdf5_reader::storage::{DynStorage, FileStorage};
use hdf5_reader::{Attribute, Dataset, Datatype, Hdf5File, OpenOptions, SliceInfo, SliceInfoElem};

use super::damage::{damaged, invalid};
use super::early_hdf5::{EarlyFile, is_early};
use super::node::{Format, NUMERIC, Node, from_columns};
use crate::array::Sparse;
use crate::error::Result;
use crate::runtime::{Context, blocks, bytes_of};

/// Large arrays are read about this many numbers at a time.
const PIECE: usize = 1 << 22;

pub(super) enum Object {
    Dataset(Box<Dataset>),
    Group(Group),
}

type Place = Rc<Object>;

/// Runs a call of the crate. That may panic on a damaged file, which is no fault of this library or of its host.
fn parsed<T>(call: impl FnOnce() -> hdf5_reader::error::Result<T>) -> Result<T> {
    const UNREADABLE: &str = "this v7.3 (HDF5) MAT-file is damaged or truncated, or uses a feature that is not read";
    match catch_unwind(AssertUnwindSafe(call)) {
        Ok(outcome) => outcome.map_err(|cause| error!(File, "{UNREADABLE}: {cause}")),
        Err(_) => Err(damaged(invalid("inconsistent HDF5 structures"))),
    }
}

pub(super) struct Reader {
    file: Hdf5File,
    /// The members of `#refs#` by address, once a reference was followed.
    referenced: HashMap<u64, Place>,
}

/// Runs `work` on the file.
pub(super) fn with_reader<T>(ctx: &Context, path: &Path, work: impl FnOnce(&mut Reader) -> Result<T>) -> Result<T> {
    let limit = ctx.memory_limit().max(1e6) as usize;
    let options = OpenOptions::default().with_max_chunk_bytes(limit).with_max_read_bytes(limit);
    let file = parsed(|| FileStorage::open(path))?;
    let storage: DynStorage = if is_early(&file) { Arc::new(EarlyFile::new(file)) } else { Arc::new(file) };
    let file = parsed(|| Hdf5File::from_storage_with_options(storage, options))?;
    work(&mut Reader { file, referenced: HashMap::new() })
}

/// The dimensions of a dataset in MATLAB's order.
fn size_of_dataset(dataset: &Dataset) -> Vec<usize> {
    let mut size: Vec<usize> = dataset.shape().iter().rev().map(|&side| side as usize).collect();
    size.resize(size.len().max(2), 1);
    size
}

fn len_of(dataset: &Dataset) -> usize {
    size_of_dataset(dataset).into_iter().fold(1, usize::saturating_mul)
}

/// Fills `out` with all numbers of a dataset.
fn fill(ctx: &Context, dataset: &Dataset, out: &mut [f64]) -> Result<()> {
    // HDF5 reads slabs along its first dimension, which is MATLAB's last. Whole chunks are inflated only once.
    let Some(&slabs) = dataset.shape().first() else {
        return Err(damaged(invalid("a variable without dimensions")));
    };
    if out.is_empty() {
        return Ok(());
    }
    let depth = dataset.chunks().and_then(|chunk| chunk.first().copied()).unwrap_or(1);
    let (slabs, slab) = (slabs as usize, out.len() / slabs as usize);
    let together = (PIECE / slab).max(1).next_multiple_of((depth as usize).clamp(1, slabs));
    for (span, out) in blocks(slabs, together).zip(out.chunks_mut(together * slab)) {
        ctx.admit(bytes_of::<f64>(out.len()), "a dataset of the file")?;
        let mut part = SliceInfo::all(dataset.ndim());
        part.selections[0] = SliceInfoElem::Slice { start: span.start as u64, end: span.end as u64, step: 1 };
        macro_rules! read_as {
            ($stored:ty) => {{
                let values = parsed(|| dataset.read_slice::<$stored>(&part))?;
                out.iter_mut().zip(&values).for_each(|(out, &value)| *out = value as f64);
            }};
        }
        match *dataset.dtype() {
            Datatype::FloatingPoint { size: 8, .. } => read_as!(f64),
            Datatype::FloatingPoint { size: 4, .. } => read_as!(f32),
            Datatype::FixedPoint { size: 1, signed: true, .. } => read_as!(i8),
            Datatype::FixedPoint { size: 1, .. } => read_as!(u8),
            Datatype::FixedPoint { size: 2, signed: true, .. } => read_as!(i16),
            Datatype::FixedPoint { size: 2, .. } => read_as!(u16),
            Datatype::FixedPoint { size: 4, signed: true, .. } => read_as!(i32),
            Datatype::FixedPoint { size: 4, .. } => read_as!(u32),
            Datatype::FixedPoint { size: 8, signed: true, .. } => read_as!(i64),
            Datatype::FixedPoint { size: 8, .. } => read_as!(u64),
            _ => return Err(damaged(invalid("a numeric variable that is not stored as numbers"))),
        }
        ctx.check()?;
    }
    Ok(())
}

fn numbers(ctx: &Context, dataset: &Dataset) -> Result<Vec<f64>> {
    let mut values = ctx.zeros(len_of(dataset), "a dataset of the file")?;
    fill(ctx, dataset, &mut values).map(|()| values)
}

/// The dataset of a member that holds one field of all elements of a struct array.
fn spread_field(member: &Object) -> Option<&Dataset> {
    let Object::Dataset(dataset) = member else { return None };
    let is_references = matches!(dataset.dtype(), Datatype::Reference { .. });
    (is_references && dataset.attribute("MATLAB_class").is_err()).then_some(dataset)
}

/// The name, the address and the object of each member of a group.
fn members(group: &Group) -> Result<Vec<(String, u64, Place)>> {
    let (groups, datasets) = parsed(|| group.members())?;
    let datasets = datasets.into_iter().map(|one| (one.name().to_owned(), one.address(), Object::Dataset(one.into())));
    let groups = groups.into_iter().map(|one| (one.name().to_owned(), one.address(), Object::Group(one)));
    // Groups such as #refs# are no variables.
    let named = datasets.chain(groups).filter(|member| !member.0.starts_with('#'));
    Ok(named.map(|(name, address, object)| (name, address, Rc::new(object))).collect())
}

fn describe(ctx: &Context, name: String, object: Place) -> Result<Node<Place>> {
    let attribute = |name: &str| -> Option<Attribute> {
        match &*object {
            Object::Dataset(dataset) => dataset.attribute(name).ok(),
            Object::Group(group) => group.attribute(name).ok(),
        }
    };
    let stated = attribute("MATLAB_class").map_or(Ok("double".to_owned()), |class| parsed(|| class.read_string()))?;
    let class = NUMERIC.into_iter().chain(["cell", "struct", "char"]).find(|&class| class == stated);
    let class = class.unwrap_or(if stated == "function_handle" { "function" } else { "object" });
    let is_complex = |dataset: &Dataset| matches!(dataset.dtype(), Datatype::Compound { .. });
    let flag = |name: &str| attribute(name).and_then(|value| parsed(|| value.read_as_f64()).ok());
    let (class, size, complex) = match (&*object, flag("MATLAB_sparse")) {
        // An empty array stores its dimensions in place of its data.
        (Object::Dataset(dataset), _) if flag("MATLAB_empty").is_some_and(|flag| flag > 0.0) => {
            let size: Vec<usize> = numbers(ctx, dataset)?.iter().map(|&side| side as usize).collect();
            let class = if stated == "canonical empty" { "double" } else { class };
            (class, if size.len() >= 2 && size.contains(&0) { size } else { vec![0, 0] }, false)
        }
        (Object::Dataset(dataset), _) => (class, size_of_dataset(dataset), is_complex(dataset)),
        (Object::Group(group), Some(rows)) => {
            let cols = len_of(&parsed(|| group.dataset("jc"))?).saturating_sub(1);
            ("sparse", vec![rows as usize, cols], parsed(|| group.dataset("data")).is_ok_and(|data| is_complex(&data)))
        }
        (Object::Group(group), None) if class == "struct" => {
            let members = members(group)?;
            (class, members.first().and_then(|first| spread_field(&first.2)).map_or(vec![1, 1], size_of_dataset), false)
        }
        _ => (if class == "function" { class } else { "object" }, Vec::new(), false),
    };
    Ok(Node { complex, ..Node::new(name, class, size, object) })
}

impl Reader {
    /// Adds what a dataset of references points to, all under one `name`.
    fn follow(&mut self, ctx: &Context, references: &Dataset, name: &str, nodes: &mut Vec<Node<Place>>) -> Result<()> {
        ctx.admit(bytes_of::<Node<Place>>(len_of(references)), "the list of variables")?;
        if self.referenced.is_empty() {
            let all = members(&parsed(|| self.file.group("/#refs#"))?)?;
            self.referenced = all.into_iter().map(|(_, address, object)| (address, object)).collect();
        }
        let bytes = parsed(|| references.read_raw_bytes())?;
        let offset_size = self.file.superblock().offset_size;
        for address in parsed(|| hdf5_reader::reference::read_object_references(&bytes, offset_size))? {
            let object = self.referenced.get(&address).ok_or_else(|| damaged(invalid("a reference to nothing")))?;
            describe(ctx, name.to_owned(), object.clone())?.push_to(ctx, nodes)?;
        }
        Ok(())
    }

    fn fields(&mut self, ctx: &Context, group: &Group) -> Result<Vec<Node<Place>>> {
        let mut nodes = Vec::new();
        for (name, _, member) in members(group)? {
            match spread_field(&member) {
                Some(field) => self.follow(ctx, field, &name, &mut nodes)?,
                None => describe(ctx, name, member)?.push_to(ctx, &mut nodes)?,
            }
        }
        Ok(nodes)
    }
}

impl Format for Reader {
    type Place = Place;

    fn variables(&mut self, ctx: &Context) -> Result<Vec<Node<Place>>> {
        let root = parsed(|| self.file.root_group())?;
        self.fields(ctx, &root)
    }

    fn children(&mut self, ctx: &Context, node: &Node<Place>) -> Result<Vec<Node<Place>>> {
        let mut nodes = Vec::new();
        match &*node.place {
            Object::Group(group) => return self.fields(ctx, group),
            Object::Dataset(cell) if node.len() > 0 => self.follow(ctx, cell, "", &mut nodes)?,
            Object::Dataset(_) => {}
        }
        Ok(nodes)
    }

    fn fill(&mut self, ctx: &Context, node: &Node<Place>, out: &mut [f64]) -> Result<()> {
        let Object::Dataset(dataset) = &*node.place else { fail!(Internal, "an array is not a dataset") };
        fill(ctx, dataset, out)
    }

    fn sparse(&mut self, ctx: &Context, node: &Node<Place>) -> Result<Sparse> {
        let Object::Group(group) = &*node.place else { fail!(Internal, "a sparse matrix is not a group") };
        // A matrix without entries has only its column starts.
        let part = |name: &str| parsed(|| group.dataset(name)).map_or(Ok(Vec::new()), |dataset| numbers(ctx, &dataset));
        from_columns(&node.size, &part("jc")?, &part("ir")?, part("data")?)
    }
}
