c     The two loops of L-BFGS in three passes over memory.
c
c     Let S and Y hold the pairs, oldest first, R be the upper triangle
c     of S'Y and E its diagonal, all on the free variables.  Then
c
c        first pass, over S     S'g, and the new column of R
c        pyqn_admit             Ra = S'g
c        second pass, over Y    q = D(g - Ya), and Y'q
c        pyqn_descend           R'b = Ea - Y'q
c        third pass, over S     d = -(q + Sb), and the first trial
c
c     The first only reads, so a rejected trial leaves nothing to undo.

      subroutine pyqn_begin_pass(iv, pass)
c     Say which pairs a pass reads, and which totals it is to return.
c     The caller must then call pyqn_run_pass until i_pass is pass_none.
      implicit none
      include 'common/passes.inc'
      integer*8 iv(*), pass

      integer*8 count

      iv(i_pass) = pass
      iv(i_cursor) = 0
      iv(i_row) = 0
      iv(i_rows) = 0
      iv(i_sums) = 0
      iv(i_plain) = 0
      iv(i_maxima) = 0
      count = iv(i_pairs)
      if (pass .eq. pass_first) then
c        The oldest pair is left out if a new one is to take its slot.
         count = min(count, iv(i_m) - iv(i_moving))
         iv(i_kept) = count
         iv(i_sums) = n_own + 2*count
         iv(i_maxima) = n_tops
         if (iv(i_flavour) .ge. flavour_boxed)
     &      iv(i_plain) = count*(count + 3)/2
      else if (pass .eq. pass_second) then
         iv(i_sums) = 1 + count
      else if (pass .eq. pass_place .or. iv(i_correcting) .ne. 0) then
         iv(i_sums) = of_predicted
         iv(i_maxima) = of_far - of_predicted
      end if
      iv(i_slot) = mod(iv(i_newest) - count + iv(i_m), iv(i_m)) + 1
      end

      subroutine pyqn_run_pass(n, x, g, iv, w)
c     Go on with the pass in hand: over all rows at once, or a panel at
c     a time if the caller stores the pairs.  It may leave a request.
c
c     x  out  The trial, from the passes that place one.
c     g  in   The trial's gradient; it is read only if i_moving.
      implicit none
      include 'common/passes.inc'
      integer*8 n, iv(*)
      double precision x(n), g(n), w(*)

      integer*8 loading, sweeping, swept
      parameter (loading = 0, sweeping = 1, swept = 2)
      logical over_y

      over_y = iv(i_pass) .eq. pass_second
      if (iv(i_outside) .eq. 0 .or. iv(i_pass) .eq. pass_place) then
         iv(i_rows) = n
         call pyqn_sweep_panel(n, x, g, iv, w)
         iv(i_pass) = pass_none
      else if (iv(i_cursor) .eq. loading) then
         iv(i_row) = iv(i_row) + iv(i_rows)
         iv(i_rows) = min(iv(i_panel), n - iv(i_row))
         iv(i_request) = ask_load_s
         if (over_y) iv(i_request) = ask_load_y
         iv(i_cursor) = sweeping
      else if (iv(i_cursor) .eq. sweeping) then
         call pyqn_sweep_panel(n, x, g, iv, w)
         iv(i_cursor) = swept
      else
         if (over_y .and. iv(i_fresh) .ne. 0) iv(i_request) = ask_flush
         if (iv(i_row) + iv(i_rows) .ge. n) iv(i_pass) = pass_none
         iv(i_cursor) = loading
      end if
      end

      subroutine pyqn_sweep_panel(n, x, g, iv, w)
c     Sweep the kernel of the pass in hand over the panel's rows.
      implicit none
      include 'common/passes.inc'
      integer*8 n, iv(*)
      double precision x(n), g(n), w(*)

      external pyqn_first_pass, pyqn_second_pass, pyqn_third_pass

      if (iv(i_pass) .eq. pass_first) then
         call pyqn_sweep_with(pyqn_first_pass, n, x, g, iv, w)
      else if (iv(i_pass) .eq. pass_second) then
         call pyqn_sweep_with(pyqn_second_pass, n, x, g, iv, w)
      else
         call pyqn_sweep_with(pyqn_third_pass, n, x, g, iv, w)
      end if
      end

      subroutine pyqn_sweep_with(kernel, n, x, g, iv, w)
c     pyqn_sweep_panel, with the gradient of the trial or the iterate.
      implicit none
      include 'common/passes.inc'
      external kernel
      integer*8 n, iv(*)
      double precision x(n), g(n), w(*)

      if (iv(i_moving) .ne. 0) then
         call pyqn_sweep(kernel, n, iv(i_row), iv(i_rows), x, g, iv,
     &      w(iv(i_at_figures)), w)
      else
         call pyqn_sweep(kernel, n, iv(i_row), iv(i_rows), x,
     &      w(iv(i_at_g)), iv, w(iv(i_at_figures)), w)
      end if
      end

      subroutine pyqn_admit(conjugate, iv, w)
c     After the first pass: bring R up to date, solve Ra = S'g, and
c     begin the second pass.  If i_fresh, the caller has set the figures
c     from p_s_factor to p_floor, and the new pair joins the ring.
c
c     conjugate  in  Whether it may be made conjugate to the last.
      implicit none
      include 'common/passes.inc'
      logical conjugate
      integer*8 iv(*)
      double precision w(*)

      integer*8 p, totals, r, churn, a

      p = iv(i_at_figures)
      totals = iv(i_at_totals)
      r = iv(i_at_gram)
      churn = iv(i_at_churn)
      a = iv(i_at_alpha)
      call pyqn_keep_pairs(iv, iv(i_m), w(p + p_unit - 1), w(totals),
     &   w(r), w(churn), w(a))
      w(p + p_s_part - 1) = 0d0
      w(p + p_y_part - 1) = 0d0
      if (iv(i_fresh) .ne. 0) then
         if (mod(iv(i_flavour), flavour_few) .eq. flavour_narrow)
     &      call pyqn_choose_unit(iv(i_pairs), w(p),
     &         w(totals + iv(i_sums) + iv(i_plain)))
         call pyqn_add_pair(conjugate, iv, iv(i_m), w(p), w(totals),
     &      w(r), w(churn), w(a))
      end if
      call pyqn_first_loop(iv(i_m), iv(i_pairs), w(p + p_unit - 1),
     &   w(r), w(churn), w(a))
      call pyqn_begin_pass(iv, pass_second)
      end

      subroutine pyqn_keep_pairs(iv, m, unit, totals, r, churn, sg)
c     Cut R down to the kept pairs and move it to the new free set; take
c     S'g from the totals of the first pass.
      implicit none
      include 'common/passes.inc'
      integer*8 iv(*), m
      double precision unit, totals(*), r(m,m), churn(m), sg(m)

      integer*8 k, i, j, at

      k = iv(i_kept)
      if (iv(i_pairs) .gt. k) then
         do j = 1, k
            do i = 1, j
               r(i,j) = r(i+1,j+1)
            end do
            churn(j) = churn(j+1)
         end do
      end if
      iv(i_pairs) = k
      do j = 1, k
         sg(j) = unit*totals(n_own + 2*j - 1)
      end do
      if (iv(i_plain) .eq. 0) return

      at = iv(i_sums) + k
      do j = 1, k
         churn(j) = churn(j) + totals(iv(i_sums) + j)
         do i = 1, j
            r(i,j) = r(i,j) + totals(at+i)
         end do
         at = at + j
      end do
      end

      subroutine pyqn_choose_unit(pairs, p, top)
c     For REAL pairs: the unit that makes s and y alike in size.  It is
c     changed only for the first pair, or for one that would come near
c     overflow; the older ones are then given up.
      implicit none
      include 'common/passes.inc'
      integer*8 pairs
      double precision p(n_figures), top(n_tops)

c     Powers of two.  REAL reaches 128.
      double precision roomy, worthwhile
      parameter (roomy = 80d0, worthwhile = 16d0)
      double precision s, y, now, best, pyqn_log2, pyqn_exp2
      external pyqn_log2, pyqn_exp2

      s = pyqn_log2(p(p_s_factor)*top(top_e))
      y = pyqn_log2(p(p_y_factor)*top(top_y))
      now = pyqn_log2(p(p_unit))
      best = aint((s - y)/2d0)
      if (pairs .eq. 0 .or. (max(s - now, y + now) .gt. roomy .and.
     &       abs(best - now) .gt. worthwhile)) then
         pairs = 0
         p(p_unit) = pyqn_exp2(best)
      end if
      end

      subroutine pyqn_add_pair(conjugate, iv, m, p, totals, r, churn,
     &   sg)
c     Give the new pair its slot, its column of R and its entry of S'g.
      implicit none
      include 'common/passes.inc'
      logical conjugate
      integer*8 iv(*), m
      double precision p(n_figures), totals(*), r(m,m), churn(m), sg(m)

c     The least share of s.y that making it conjugate may leave; and the
c     most of the last pair's that may lie with variables now held.
      double precision least_left, whole
      parameter (least_left = 1d-4, whole = 1d-5)
      integer*8 k, j
      double precision b, b1, b2, left, again
      logical pyqn_symmetric
      external pyqn_symmetric

      k = iv(i_pairs)
      do j = 1, k
         r(j,k+1) = p(p_y_factor)*(p(p_unit)*totals(n_own + 2*j))
      end do
      if (iv(i_flavour) .ge. flavour_boxed) then
         r(k+1,k+1) = p(p_y_factor)*(p(p_s_factor)*totals(of_free_ey))
         sg(k+1) = p(p_s_factor)*totals(of_free_eg)
      else
         r(k+1,k+1) = 1d0
         sg(k+1) = p(p_s_factor)*totals(of_eg)
      end if
      churn(k+1) = 0d0

c     Where f is near a quadratic, any combination of pairs is a pair.
c     Take the one conjugate to the last (after Vlcek and Luksan), so
c     that its update does not undo the last one's secant equation.
      again = 1d0
      if (conjugate .and. k .gt. 0) then
         b = r(k,k)
         b1 = p(p_s_factor)*totals(of_last)
         b2 = r(k,k+1)
         left = 1d0 - b1*(b2/b)
         if (pyqn_symmetric(b, b1, b2) .and. left .gt. least_left .and.
     &       abs(b - 1d0) .le. whole) then
            again = 1d0/sqrt(left)
            p(p_s_part) = again*(b1/b)
            p(p_y_part) = again*(b2/b)
            do j = 1, k
               r(j,k+1) = again*r(j,k+1) - p(p_y_part)*r(j,k)
            end do
            r(k+1,k+1) = (r(k+1,k+1) - b1*(b2/b))/left
            sg(k+1) = again*sg(k+1) - p(p_s_part)*sg(k)
         end if
      end if
      p(p_s_store) = again/p(p_unit)
      p(p_y_store) = again*p(p_unit)
      iv(i_pairs) = k + 1
      iv(i_newest) = mod(iv(i_newest), m) + 1
      end

      logical function pyqn_symmetric(b, b1, b2)
c     Whether two pairs could come from one symmetric matrix, to 5%.
c
c     b       in  The older one's s'.y'; the newer one's s.y is 1.
c     b1, b2  in  s.y' and s'.y.
      implicit none
      double precision b, b1, b2

      pyqn_symmetric = b .gt. 0d0 .and. (b1 - b2)**2 .le. 0.05d0**2*b
      end

      subroutine pyqn_first_loop(m, k, unit, r, churn, a)
c     Solve Ra = S'g over the usable pairs of k.  The others get a = 0.
c
c     a  in/out  S'g; on return, the coefficients of the stored Y.
      implicit none
      include 'common/passes.inc'
      integer*8 m, k
      double precision unit, r(m,m), churn(m), a(m)

      integer*8 i, j
      double precision aj

      do j = k, 1, -1
         aj = 0d0
         if (r(j,j) .gt. least_sy + worn*churn(j)) aj = a(j)/r(j,j)
         do i = 1, j - 1
            a(i) = a(i) - r(i,j)*aj
         end do
         a(j) = aj/unit
      end do
      end

      subroutine pyqn_descend(m, k, p, r, churn, totals, a, slope)
c     After the second pass: solve R'b = Ea - Y'q over the usable pairs.
c
c     a      in/out  The coefficients of the stored Y; then of S.
c     slope  out     d.g on the free variables, which is -(r.q + a.Ea):
c                    it needs no pass over memory, and no term cancels.
      implicit none
      include 'common/passes.inc'
      integer*8 m, k
      double precision p(n_figures), r(m,m), churn(m), totals(*), a(m)
      double precision slope

      integer*8 i, j
      double precision b, unit

      unit = p(p_unit)
      slope = -totals(1)
      do j = 1, k
         if (r(j,j) .gt. least_sy + worn*churn(j)) then
            b = a(j)*unit
            slope = slope - r(j,j)*b**2
            b = r(j,j)*b - totals(1+j)/unit
            do i = 1, j - 1
               b = b - r(i,j)*a(i)
            end do
            a(j) = b/r(j,j)
         end if
      end do
      do j = 1, k
         a(j) = a(j)*unit
      end do
      end

      subroutine pyqn_columns(width, total, done, oldest, m, stride,
     &   row, count, at)
c     The next group of the columns in a ring, oldest first.
c
c     width        in   The most columns in a group.
c     total, done  in   The columns to visit, and those visited so far.
c     oldest, m    in   The slot of the first column, and the slots.
c     stride, row  in   From slot to slot; the rows to skip in each.
c     count        out  The group's size; groups are about equal.
c     at           out  The entries before each column's piece.  The
c                       last is repeated to fill the width.
      implicit none
      integer*8 width, total, done, oldest, m, stride, row, count
      integer*8 at(width)

      integer*8 j, slot, groups

      count = total - done
      if (count .gt. width) then
         groups = (count + width - 1)/width
         count = (count + groups - 1)/groups
      end if
      slot = 1
      do j = 1, width
         if (j .le. count) slot = oldest + done + j - 1
         if (slot .gt. m) slot = slot - m
         at(j) = (slot - 1)*stride + row
      end do
      end

      subroutine pyqn_pad(rows, g, tail)
c     The rows of g beyond its last whole step of 16, and then zeros.
      implicit none
      integer*8 rows, step
      parameter (step = 16)
      double precision g(rows), tail(step)

      integer*8 k

      do k = 1, step
         tail(k) = 0d0
      end do
      do k = 1, mod(rows, step)
         tail(k) = g(rows/step*step + k)
      end do
      end

      double precision function pyqn_log2(a)
c     The logarithm of |a| to base 2: exact at powers of two, and linear
c     between them.  It is read from the bits, so unlike the library's
c     it is the same on every machine.
      implicit none
      double precision a

      double precision number
      integer*8 bits
      equivalence (number, bits)

      number = abs(a)
      pyqn_log2 = dble(bits)/2d0**52 - 1023d0
      end

      double precision function pyqn_exp2(a)
c     The inverse of pyqn_log2, kept well within the range of numbers.
      implicit none
      double precision a

      double precision number
      integer*8 bits
      equivalence (number, bits)

      bits = int((max(-1d3, min(a, 1d3)) + 1023d0)*2d0**52, 8)
      pyqn_exp2 = number
      end
