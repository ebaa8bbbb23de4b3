//! One method's access to its host.
