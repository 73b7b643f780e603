"""What `Bench` is built on, a job to a layer: state, slips, recording and reaching."""
