//! What a run has printed so far.

use std::cell::RefCell;
use std::rc::Rc;

use crate::limits::OUTPUT_BYTES;
use crate::semantics::outcome::Limit;

/// A prefix of a buffer that all the states of a run share, so that a copy costs nothing.
#[derive(Clone, Default)]
pub struct Output {
    buffer: Rc<RefCell<Vec<u8>>>,
    len: usize,
}

impl Output {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.bytes_from(0)
    }

    pub fn bytes_from(&self, start: usize) -> Vec<u8> {
        self.buffer.borrow()[start.min(self.len)..self.len].to_vec()
    }

    pub fn print(&mut self, bytes: &[u8]) -> Result<(), Limit> {
        if bytes.is_empty() {
            return Ok(());
        }
        if self.len + bytes.len() > OUTPUT_BYTES {
            return Err(Limit::Output);
        }
        // A replay finds its bytes already there. A run that took another way needs its own copy.
        if !self.buffer.borrow()[self.len..].starts_with(bytes) {
            if self.buffer.borrow().len() > self.len {
                self.buffer = Rc::new(RefCell::new(self.bytes()));
            }
            self.buffer.borrow_mut().extend_from_slice(bytes);
        }
        self.len += bytes.len();
        Ok(())
    }
}
