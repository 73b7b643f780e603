"""The problems of the mistar, the gawang and the tongkat istiwa."""
