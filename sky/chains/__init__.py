"""Models as chains of turning arms: Ptolemy's, its rivals', and your own."""

from typing import TYPE_CHECKING

from tabaq.sky.lazy import offer

if TYPE_CHECKING:
    from tabaq.sky.chains.chain import Arm, Chain, ChainModel, Pose
    from tabaq.sky.chains.chainfile import CHAIN_MODELS, chain_source, load_chains
    from tabaq.sky.chains.positions import chain_joints, chain_pose

__all__ = [
    "CHAIN_MODELS",
    "Arm",
    "Chain",
    "ChainModel",
    "Pose",
    "chain_joints",
    "chain_pose",
    "chain_source",
    "load_chains",
]

offer(
    __name__,
    {
        "chain": "Arm Chain ChainModel Pose",
        "chainfile": "CHAIN_MODELS chain_source load_chains",
        "positions": "chain_joints chain_pose",
    },
)
