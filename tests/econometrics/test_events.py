import numpy as np

from bankruns.econometrics.events import event_windows, follows_event, typical_path


def test_windows_leave_out_events_at_the_ends():
    events = np.isin(np.arange(10), [1, 2, 8, 9])
    assert event_windows(np.arange(10.0), events, 2, 1).tolist() == [[0, 1, 2, 3], [6, 7, 8, 9]]


def test_follows_event_agrees_with_a_loop():
    events = np.random.default_rng(0).random(200) < 0.1
    assert follows_event(events, 4).tolist() == [
        events[max(t - 4, 0) : t].any() for t in range(200)
    ]


def test_the_typical_path_is_the_median_of_what_is_known():
    series = np.array([1, 2, 4, 1, np.nan, np.inf, 2, 8, np.inf])
    events = np.isin(np.arange(9), [1, 4, 7])
    np.testing.assert_array_equal(typical_path(series, events, 1, 1), [1, 5, np.nan])
    assert typical_path(series, events, 1, 0, relative=True).tolist() == [0, 200]
    assert np.isnan(typical_path(series, np.zeros(9, bool), 1, 1)).all()
