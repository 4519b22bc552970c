import numpy as np

from bankruns.econometrics.events import event_windows, follows_event


def test_windows_leave_out_events_at_the_ends():
    events = np.isin(np.arange(10), [1, 2, 8, 9])
    assert event_windows(np.arange(10.0), events, 2, 1).tolist() == [[0, 1, 2, 3], [6, 7, 8, 9]]


def test_follows_event_agrees_with_a_loop():
    events = np.random.default_rng(0).random(200) < 0.1
    assert follows_event(events, 4).tolist() == [
        events[max(t - 4, 0) : t].any() for t in range(200)
    ]
