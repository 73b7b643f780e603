"""What `Bench` is built on: state, slips, recording, reaching, obstacles and the eye."""
