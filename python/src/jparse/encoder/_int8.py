"""Multiplies in 8-bit integers, which makes an encoder half as fast again on an x86 CPU.

Plain rounding ruins the vectors, since a few inputs of each layer are far larger than the rest. So those stay in
floating point (Dettmers et al. 2022), the others are evened out against the weights (Xiao et al. 2023), and each
piece gets its own range.
"""

from __future__ import annotations

from collections.abc import Callable

import torch

INPUT_LEVELS = 255
WEIGHT_LEVELS = 63  # AVX2 adds two products in 16 bits, which larger weights would overflow
EXACT_SHARE = 100  # one input in so many is not rounded


class Int8Linear(torch.nn.Module):
    def __init__(self, linear: torch.nn.Linear, inputs: torch.Tensor) -> None:
        """`inputs` is a sample of the layer's, one a row."""
        super().__init__()
        weights, mean = linear.weight.detach(), inputs.mean(0)
        spread, largest = (inputs - mean).abs().amax(0), weights.abs().amax(0).clamp(min=1e-6)
        self.exact = (spread * largest).topk(len(mean) // EXACT_SHARE).indices
        self.scale = (largest / spread.clamp(min=float(spread.median()) + 1e-6)).sqrt()
        evened = weights / self.scale
        evened[:, self.exact] = self.scale[self.exact] = mean[self.exact] = 0
        self.shift = -mean * self.scale

        self.steps = evened.abs().amax(1).clamp(min=1e-9) / WEIGHT_LEVELS
        self.zeros = torch.zeros(len(weights), dtype=torch.long)
        rounded = (evened / self.steps[:, None]).round()
        self.packed = torch.ops.onednn.qlinear_prepack(rounded.to(torch.int8), list(inputs.shape))
        bias = weights @ mean + (0 if linear.bias is None else linear.bias.detach())
        # What a piece's lowest input, the number 1 and its exact inputs are multiplied by.
        self.rest = torch.cat([torch.stack([rounded.sum(1) * self.steps, bias]), weights[:, self.exact].T])

    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        rows = inputs.flatten(0, -2)
        evened = torch.addcmul(self.shift, rows, self.scale)
        lowest = evened.amin(1, keepdim=True)
        step = (evened.amax(1, keepdim=True) - lowest).clamp(min=1e-9) / INPUT_LEVELS
        rounded = evened.sub_(lowest - step / 2).mul_(1 / step).short().to(torch.uint8)  # faster than in one step
        products: torch.Tensor = torch.ops.onednn.qlinear_pointwise(
            rounded, 1.0, 0, self.packed, self.steps, self.zeros, None, 1.0, 0, torch.float32, "none", [], ""
        )
        rest = torch.cat([lowest, torch.ones_like(lowest), rows.index_select(1, self.exact)], 1)
        return products.mul_(step).addmm_(rest, self.rest).view(*inputs.shape[:-1], -1)


def use_integers(model: torch.nn.Module, run_sample: Callable[[], torch.Tensor]) -> None:
    """Replaces the model's linear layers, unless this torch cannot, or the sample's vectors would suffer."""
    layers = {name: layer for name, layer in model.named_modules() if type(layer) is torch.nn.Linear}
    inputs: dict[torch.nn.Module, list[torch.Tensor]] = {layer: [] for layer in layers.values()}
    hooks = [
        layer.register_forward_pre_hook(lambda own, given: inputs[own].append(given[0].flatten(0, -2)))
        for layer in layers.values()
    ]
    wanted = run_sample()
    for hook in hooks:
        hook.remove()
    try:
        for name, layer in layers.items():
            if inputs[layer]:
                model.set_submodule(name, Int8Linear(layer, torch.cat(inputs[layer])))
        if ((run_sample() - wanted).var(0) / wanted.var(0)).mean() < 0.02:
            return
    except (AttributeError, RuntimeError):
        pass
    for name, layer in layers.items():
        model.set_submodule(name, layer)
