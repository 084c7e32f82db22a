c     The codes of BBVSCG in the revision of 1989.

c     STATUS on entry.  Only start_direct comes without f and g.
      integer start_given, start_direct, start_reverse, go_on
      integer go_on_failed
      parameter (start_given = -1, start_direct = 0, start_reverse = 1)
      parameter (go_on = 2, go_on_failed = 3)

c     STATUS on return.
      integer give_both, end_converged, end_storage, end_stationary
      integer end_undefined, end_invalid, end_search, end_uphill
      integer end_limit, end_aborted
      parameter (give_both = 2, end_converged = 0, end_storage = -1)
      parameter (end_stationary = -2, end_undefined = -3)
      parameter (end_invalid = -4, end_search = -5, end_uphill = -6)
      parameter (end_limit = -7, end_aborted = -9)

c     IFG as fun leaves it.  The last, and below: f or g is undefined.
      integer ifg_abort, ifg_limit, ifg_undefined
      parameter (ifg_abort = -1, ifg_limit = -2, ifg_undefined = -3)
