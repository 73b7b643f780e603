"""What the equatorium and the volvelles share: finding a body in a zij."""
