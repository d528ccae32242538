"""Makes a graph in the shape of LSQB's, and finds it again on disk."""
