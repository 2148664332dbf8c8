//! A position as a path from the root.

use crate::algebra::term::Cell;

/// The argument taken at each level, from 0, on the way down to a position.
pub(crate) fn path_to(term: &[Cell], position: usize) -> Vec<usize> {
    let (mut path, mut here) = (Vec::new(), 0);
    while here < position {
        here += 1;
        let mut argument = 0;
        while here + term[here].len as usize <= position {
            here += term[here].len as usize;
            argument += 1;
        }
        path.push(argument);
    }
    path
}
