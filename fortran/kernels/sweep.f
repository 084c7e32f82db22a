      subroutine pyqn_sweep(kernel, n, first, rows, x, g, iv, rv, w)
c     Run a kernel over rows first + 1 to first + rows of n, in threads.
c
c     A sweep may come in parts, in order, each a multiple of the block.
c     The last leaves the sums and maxima at w(iv(i_at_totals)), and
c     asks for their reduction if the vectors are distributed.  Blocks
c     are added in order, so neither threads nor parts change the bits.
c
c     The kernel is called as kernel(first, rows, x, g, iv, rv, w, part)
c     for one block, and adds to part(lanes, sums + maxima) and to the
c     plain sums after that, all zero at first.  No maximum is negative.
      implicit none
      include 'common/passes.inc'
      external kernel
      integer*8 n, first, rows, iv(*)
      double precision x(n), g(n), rv(*), w(*)

c     The blocks that make a thread worth starting.  Unless threads were
c     asked for it takes more: on a busy machine, the wait for a thread
c     can be longer than a short pass.
      integer*8 share, safe_share
      parameter (share = 4, safe_share = 24)
      integer*8 size, total, row, last, blocks, b, i, threads

      size = lanes*(iv(i_sums) + iv(i_maxima)
     &   + (iv(i_plain) + lanes - 1)/lanes)
      total = iv(i_at_lanes)
      last = first + rows
      if (first .eq. 0) then
         do i = total, total + size - 1
            w(i) = 0d0
         end do
      end if

      if (n .le. block) then
         call kernel(first, rows, x, g, iv, rv, w, w(total))
      else
         do row = first, last - 1, iv(i_wave)*block
            blocks = min(iv(i_wave), (last - row + block - 1)/block)
            threads = min(iv(i_threads), blocks/share)
            if (iv(i_threads) .lt. 0)
     &         threads = min(-iv(i_threads), blocks/safe_share)
            call pyqn_share_blocks(threads, blocks, kernel, row, last,
     &         x, g, iv, rv, w)
            do b = 1, blocks
               call pyqn_sweep_add(iv, w(total + b*size), w(total))
            end do
         end do
      end if

      if (last .ge. n .and. size .gt. 0) then
         call pyqn_sweep_fold(iv(i_sums), iv(i_plain), iv(i_maxima),
     &      w(total), w(iv(i_at_totals)))
         if (iv(i_distributed) .ne. 0) iv(i_request) = ask_reduce
      end if
      end

      subroutine pyqn_sweep_block(b, kernel, row, last, x, g, iv, rv, w)
c     Run a kernel on the b-th block after a row, with a part of its own
c     for the results.  threads.c calls it for several blocks at once.
      implicit none
      include 'common/passes.inc'
      external kernel
      integer*8 b, row, last, iv(*)
      double precision x(*), g(*), rv(*), w(*)

      integer*8 size, part, first, i

      size = lanes*(iv(i_sums) + iv(i_maxima)
     &   + (iv(i_plain) + lanes - 1)/lanes)
      part = iv(i_at_lanes) + b*size
      do i = part, part + size - 1
         w(i) = 0d0
      end do
      first = row + (b - 1)*block
      call kernel(first, min(block, last - first), x, g, iv, rv, w,
     &   w(part))
      end

      subroutine pyqn_sweep_add(iv, part, total)
c     Take one block's partial results into the total, lane by lane.
      implicit none
      include 'common/passes.inc'
      integer*8 iv(*)
      double precision part(*), total(*)

      integer*8 i, sums, laned

      sums = lanes*iv(i_sums)
      laned = sums + lanes*iv(i_maxima)
      do i = 1, sums
         total(i) = total(i) + part(i)
      end do
      do i = sums + 1, laned
         total(i) = max(total(i), part(i))
      end do
      do i = laned + 1, laned + iv(i_plain)
         total(i) = total(i) + part(i)
      end do
      end

      subroutine pyqn_sweep_fold(sums, plain, maxima, a, totals)
c     Fold the eight lanes of each result into one number.
      implicit none
      include 'common/passes.inc'
      integer*8 sums, plain, maxima
      double precision a(lanes, *), totals(*)

      integer*8 j

      do j = 1, sums
         totals(j) = ((a(1,j) + a(5,j)) + (a(3,j) + a(7,j)))
     &             + ((a(2,j) + a(6,j)) + (a(4,j) + a(8,j)))
      end do
      if (plain .gt. 0)
     &   call pyqn_copy(plain, a(1, sums + maxima + 1), totals(sums+1))
      do j = sums + 1, sums + maxima
         totals(plain+j) = max(a(1,j), a(2,j), a(3,j), a(4,j),
     &                         a(5,j), a(6,j), a(7,j), a(8,j))
      end do
      end

      subroutine pyqn_sweep_all(kernel, sums, maxima, n, x, g, iv,
     &   rv, w)
c     A whole sweep of a kernel that reads no pairs.
      implicit none
      include 'common/passes.inc'
      external kernel
      integer*8 sums, maxima, n, iv(*)
      double precision x(n), g(n), rv(*), w(*)

      integer*8 first
      parameter (first = 0)

      iv(i_sums) = sums
      iv(i_plain) = 0
      iv(i_maxima) = maxima
      call pyqn_sweep(kernel, n, first, n, x, g, iv, rv, w)
      end
