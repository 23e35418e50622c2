# SPDX-License-Identifier: ISC
"""Layers over [step, channel, pitch, clip], with their gradients. They take LANES clips."""

from ctypes import c_size_t, c_void_p
from typing import Any

import torch
from torch import Tensor, nn
from torch.nn.functional import pad

import native
from native import BLOCK, LANES

# An input of a layer: how many semitones above the output's pitch it lies, and its channel.
Tap = tuple[int, int]


def taps(offsets: list[int], channels: range) -> list[Tap]:
    return [(offset, channel) for offset in offsets for channel in channels]


def channel_table(groups: list[Tensor], slopes: list[Tensor | None]) -> Any:
    rows = [
        native.Channel(
            x[0, c].data_ptr(), None if slope is None else slope[0, c].data_ptr(), x.stride(0)
        )
        for x, slope in zip(groups, slopes)
        for c in range(x.shape[1])
    ]
    return (native.Channel * len(rows))(*rows)


class Products(torch.autograd.Function):
    """A layer's work, done in layer.c."""

    @staticmethod
    def forward(ctx: Any, dense: "Dense", weight: Tensor, bias: Tensor, *groups: Tensor) -> Tensor:
        steps, _, pitches, clips = groups[0].shape
        ctx.taps = pad(torch.tensor(dense.taps), (0, 0, 0, -len(dense.taps) % BLOCK))
        ctx.taps[:, 0] *= clips // LANES
        out = torch.empty(steps, len(weight), pitches, clips)
        channels = channel_table(list(groups), [None] * len(groups))
        sizes = (steps, pitches * clips // LANES, len(channels), len(ctx.taps), len(weight))
        addresses = (x.data_ptr() for x in (ctx.taps, weight, bias, out))
        ctx.layer = native.LayerJob(*sizes, dense.circular, dense.rectified, channels, *addresses)
        ctx.save_for_backward(weight, bias, out, *groups)
        native.library().training_forward(ctx.layer)
        return out

    @staticmethod
    def backward(ctx: Any, slope: Tensor) -> tuple[Tensor | None, ...]:
        weight, bias, _, *groups = ctx.saved_tensors
        by_weight, by_bias = (torch.zeros(*x.shape, LANES) for x in (weight, bias))
        by_groups = [
            torch.empty_like(x) if wanted else None
            for x, wanted in zip(groups, ctx.needs_input_grad[3:])
        ]
        ctx.layer.channels = channel_table(groups, by_groups)
        slope = slope.contiguous()
        native.library().training_backward(
            ctx.layer, *(x.data_ptr() for x in (slope, by_weight, by_bias))
        )
        return None, by_weight.sum(-1), by_bias.sum(-1), *by_groups


class Dense(nn.Module):
    """The same weights at every pitch. Taps past the ends read 0, or go round a circle."""

    def __init__(
        self, inputs: list[Tap] | int, outputs: int, rectified: bool = True, circular: bool = False
    ):
        super().__init__()
        self.taps = taps([0], range(inputs)) if isinstance(inputs, int) else inputs
        self.rectified, self.circular = rectified, circular
        gain = (1.4 if rectified else 0.4) / len(self.taps) ** 0.5
        self.weight = nn.Parameter(gain * torch.randn(outputs, len(self.taps)))
        self.bias = nn.Parameter(torch.full((outputs,), 0.05))

    def forward(self, *groups: Tensor) -> Tensor:
        """Takes its input channels in one or more groups."""
        outputs, inputs = self.weight.shape
        weight = pad(self.weight, (0, -inputs % BLOCK, 0, -outputs % BLOCK))
        bias = pad(self.bias, (0, -outputs % BLOCK))
        out = Products.apply(self, weight, bias, *(x.contiguous() for x in groups))
        return out[:, :outputs] if outputs % BLOCK else out


def call(function: str, *arguments: int | Tensor) -> None:
    getattr(native.library(), f"training_{function}")(
        *(c_size_t(x) if isinstance(x, int) else c_void_p(x.data_ptr()) for x in arguments)
    )


class Follow(torch.autograd.Function):
    """From 0, each step moves a state toward `aim` by the share `rate`."""

    @staticmethod
    def forward(ctx: Any, aim: Tensor, rate: Tensor) -> Tensor:
        aim, rate, states = aim.contiguous(), rate.contiguous(), torch.empty(aim.shape)
        call("follow", len(aim), aim[0].numel(), aim, rate, states)
        ctx.save_for_backward(aim, rate, states)
        return states

    @staticmethod
    def backward(ctx: Any, slopes: Tensor) -> tuple[Tensor, Tensor]:
        by_aim, by_rate = torch.empty(slopes.shape), torch.empty(slopes.shape)
        outputs = by_aim, by_rate, torch.zeros(slopes.shape[1:])
        sizes = len(slopes), slopes[0].numel()
        call("follow_back", *sizes, *ctx.saved_tensors, slopes.contiguous(), *outputs)
        return by_aim, by_rate


class Remember(torch.autograd.Function):
    """Gated states for each class, which also read the largest state of any class."""

    @staticmethod
    def forward(ctx: Any, drives: Tensor, weight: Tensor) -> Tensor:
        sums, weight = drives.clone(memory_format=torch.contiguous_format), weight.contiguous()
        states = torch.empty(len(sums), len(weight) // 2, *sums.shape[2:])
        call("remember", len(sums), weight, sums, states)
        ctx.save_for_backward(weight, sums, states)
        return states

    @staticmethod
    def backward(ctx: Any, slopes: Tensor) -> tuple[Tensor, Tensor]:
        by_sums, pasts = torch.empty(2, *ctx.saved_tensors[1].shape)
        call("remember_back", len(slopes), *ctx.saved_tensors, slopes.contiguous(), by_sums, pasts)
        return by_sums, (by_sums.flatten(2) @ pasts.flatten(2).mT).sum(0)


class Fold(torch.autograd.Function):
    """The largest value of each class, from C, over the octaves. None is below 0."""

    @staticmethod
    def forward(ctx: Any, notes: Tensor) -> Tensor:
        notes, classes = notes.contiguous(), torch.zeros(*notes.shape[:-2], 12, LANES)
        call("fold", notes.shape[:-2].numel(), notes, classes)
        ctx.save_for_backward(notes, classes)
        return classes

    @staticmethod
    def backward(ctx: Any, slopes: Tensor) -> Tensor:
        notes, classes = ctx.saved_tensors
        by_notes = torch.empty_like(notes)
        call("fold_back", notes.shape[:-2].numel(), notes, classes, slopes.contiguous(), by_notes)
        return by_notes


def earlier(x: Tensor) -> Tensor:
    """Each step's predecessor, and 0 before the first."""
    return torch.cat([torch.zeros_like(x[:1]), x[:-1]])
