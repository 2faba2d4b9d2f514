"""The replay gives the schedules that can be worked out on paper."""

import pytest

from bench.experiments.replay import Network, parse_trace, replay

FREE = Network(latency=0, bytes_per_second=1e99)
SECOND = 10**9


def rounds(count, works, coordination=0, size=0):
    """A trace in which each round asks every endpoint, and then collects every reply."""
    lines = [f"task request {e} {size} 0 {coordination * SECOND}" for e in range(len(works))]
    lines += [f"task reply {e} 0 {work * SECOND} 0" for e, work in enumerate(works)]
    return parse_trace(["some other line", *lines * count])


@pytest.mark.parametrize("processors, time", [(1, 24), (2, 12), (4, 6), (256, 6)])
def test_even_work_scales_until_each_task_has_a_processor(processors, time):
    assert replay(rounds(3, [2, 2, 2, 2]), processors, FREE).time == pytest.approx(time)


def test_a_round_lasts_as_long_as_its_longest_task():
    end = replay(rounds(3, [1, 5, 1]), 3, FREE)
    assert (end.spent["set-up"], end.spent["search"]) == pytest.approx((5, 10))


def test_a_slow_coordinator_is_the_bottleneck():
    end = replay(rounds(1, [1, 1, 1], coordination=4), 3, FREE)
    assert (end.time, end.spent["coordinator"]) == pytest.approx((13, 12))


def test_requests_share_one_port_and_pay_the_latency_both_ways():
    end = replay(rounds(1, [0, 0], size=100), 2, Network(latency=3, bytes_per_second=50))
    assert (end.time, end.spent["messages"]) == pytest.approx((10, 10))


def test_a_request_that_was_dropped_takes_no_time():
    trace = ["task request 1 0 0 0", "task request 0 0 0 0", f"task reply 0 0 {SECOND} 0"]
    assert replay(parse_trace(trace), 1, FREE).time == pytest.approx(1)
