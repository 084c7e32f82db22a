      subroutine pyqn_e04dgf_judge(ft, f, opt, job, chk)
c     Compare a derivative with a forward difference; if they disagree,
c     ask for the other side and compare with the central one.  After a
c     verdict go on to the next element, or to stage_search.
c
c     ft, f     in      F at the point of pyqn_e04dgf_probe, and at x.
c     opt       in      The options.
c     job, chk  in/out  The state.
      implicit none
      include 'e04dgf.inc'
      double precision ft, f, opt(n_options), chk(n_check)
      integer*8 job(n_job)

      include 'precision.inc'
      double precision h, q, slack

      h = chk(c_interval)
      if (job(j_side) .gt. 0) then
         chk(c_ahead) = ft
         q = (ft - f)/h
      else if (.not. (abs(chk(c_ahead)) .le. largest)) then
         q = (f - ft)/h
      else
         q = (chk(c_ahead) - ft)/(2*h)
      end if
      slack = 0.1d0*abs(q) + 2*opt(o_precision)*(1d0 + abs(f))/h +
     &        opt(o_precision)**0.25d0

      if (abs(q) .le. largest .and.
     &    abs(q - chk(c_claimed)) .le. slack) then
         job(j_verdict) = verdict_right
      else if (job(j_side) .gt. 0) then
         job(j_side) = -1
         return
      else if (abs(ft) .le. largest .and.
     &         abs(chk(c_ahead)) .le. largest) then
         job(j_verdict) = verdict_wrong
         job(j_failures) = job(j_failures) + 1
      else
         job(j_verdict) = verdict_unknown
      end if
      job(j_judged) = job(j_element)
      chk(c_judged) = chk(c_claimed)
      chk(c_quotient) = q

      job(j_side) = 1
      job(j_element) = max(job(j_element) + 1, int(opt(o_first_check)))
      if (opt(o_verify) .lt. 1d0 .or.
     &    dble(job(j_element)) .gt. opt(o_last_check))
     &   job(j_stage) = stage_search
      end
