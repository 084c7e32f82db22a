c     What e04dgf keeps beside the state of PLMA.
c
c     --- Slots of opt, the options.  Whole numbers are held as reals.
c     What Defaults restores: it differs between e04dgf and e04dga.
      integer*8 o_usual_print, o_usual_list
      parameter (o_usual_print = 1)
      parameter (o_usual_list = 2)
c     1 to echo options; 1 if o_estimate is given.
      integer*8 o_list, o_has_estimate
      parameter (o_list = 3)
      parameter (o_has_estimate = 4)
c     Options with a real value.
      integer*8 o_estimate, o_precision, o_optimality, o_linesearch
      integer*8 o_max_step
      parameter (o_estimate = 5)
      parameter (o_precision = 6)
      parameter (o_optimality = 7)
      parameter (o_linesearch = 8)
      parameter (o_max_step = 9)
c     Options with a whole value, from o_iterations to the end.
      integer*8 o_iterations, o_print, o_verify, o_first_check
      integer*8 o_last_check
      parameter (o_iterations = 10)
      parameter (o_print = 11)
      parameter (o_verify = 12)
      parameter (o_first_check = 13)
      parameter (o_last_check = 14)
      integer*8 n_options
      parameter (n_options = 14)

c     --- Slots of job, all zero at the start of a run.
c     One of the stages below; ifail, once it is stage_done.
      integer*8 j_stage, j_ifail
      parameter (j_stage = 1)
      parameter (j_ifail = 2)
c     Iterations, and the evaluations that were not for verification.
      integer*8 j_iter, j_nfun
      parameter (j_iter = 3)
      parameter (j_nfun = 4)
c     The element being verified (0: the cheap test), the side of x
c     being tried (1 or -1), and the number of tests failed.
      integer*8 j_element, j_side, j_failures
      parameter (j_element = 5)
      parameter (j_side = 6)
      parameter (j_failures = 7)
c     News of the last call, for the printout: 1 if it began the run,
c     1 if it gave an iterate, and the verdict on element j_judged.
      integer*8 j_began, j_iterated, j_verdict, j_judged
      parameter (j_began = 8)
      parameter (j_iterated = 9)
      parameter (j_verdict = 10)
      parameter (j_judged = 11)
c     1 if the step proposed at the iterate would end the run.
      integer*8 j_settled
      parameter (j_settled = 12)
c     How many elements have a wrong derivative, and the first few.
      integer*8 j_wrong, j_first_wrong, most_named
      parameter (j_wrong = 13)
      parameter (j_first_wrong = 14)
      parameter (most_named = 12)
      integer*8 n_job
      parameter (n_job = 25)

c     --- Slots of chk, the reals of the verification and the tests.
c     The interval, the derivative claimed, and F ahead of x.
      integer*8 c_interval, c_claimed, c_ahead
      parameter (c_interval = 1)
      parameter (c_claimed = 2)
      parameter (c_ahead = 3)
c     At a verdict: the derivative and the difference quotient.
      integer*8 c_judged, c_quotient
      parameter (c_judged = 4)
      parameter (c_quotient = 5)
c     F at the starting point.
      integer*8 c_first_f
      parameter (c_first_f = 6)
      integer*8 n_check
      parameter (n_check = 6)

c     --- Stages of a run.
      integer*8 stage_start, stage_verify, stage_search, stage_done
      parameter (stage_start = 0)
      parameter (stage_verify = 1)
      parameter (stage_search = 2)
      parameter (stage_done = 3)

c     --- The document's values of ifail, and one for a run under way.
      integer ifail_none, ifail_optimal, ifail_iterations, ifail_step
      integer ifail_search, ifail_gradient, ifail_stationary
      integer ifail_input
      parameter (ifail_none = -1, ifail_optimal = 0)
      parameter (ifail_iterations = 3, ifail_step = 4, ifail_search = 6)
      parameter (ifail_gradient = 7, ifail_stationary = 8)
      parameter (ifail_input = 9)

c     --- Verdicts on a derivative; unknown if f is not finite near x.
      integer*8 verdict_none, verdict_right, verdict_wrong
      integer*8 verdict_unknown
      parameter (verdict_none = 0)
      parameter (verdict_right = 1)
      parameter (verdict_wrong = 2)
      parameter (verdict_unknown = 3)

c     --- Keywords that are no slot of opt.
      integer*8 key_defaults, key_list, key_nolist, key_verify
      parameter (key_defaults = -1)
      parameter (key_list = -2)
      parameter (key_nolist = -3)
      parameter (key_verify = -4)

c     --- What is wrong with an option.
      integer*8 fault_none, fault_keyword, fault_value
      parameter (fault_none = 0)
      parameter (fault_keyword = 1)
      parameter (fault_value = 2)

c     --- Places in an options file.
      integer*8 file_before, file_inside, file_after
      parameter (file_before = 0)
      parameter (file_inside = 1)
      parameter (file_after = 2)

c     The lines on a page of printout, each of 80 characters.
      integer*8 page_lines
      parameter (page_lines = 20)

c     e04wbf leaves this in iwsav(1), and the options in rwsav.
      integer initialized
      parameter (initialized = 40407)
