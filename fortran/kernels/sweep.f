      subroutine pyqn_sweep(kernel, n, first, rows, x, g, iv, rv, w)
c     Run a kernel over rows first + 1 to first + rows of n, in threads.
c
c     A sweep may come in parts, in order, each a multiple of the block.
c     The last leaves the sums and maxima at w(iv(i_at_totals)), and
c     asks for their reduction if the vectors are distributed.  Blocks
c     are added in order, so neither threads nor parts change the bits.
c
c     The kernel is called as kernel(first, rows, x, g, iv, rv, w, part)
c     for one block, and adds to part(lanes, sums + maxima), zero at
c     first.  Maxima are of magnitudes.
      implicit none
      include 'common/request.inc'
      external kernel
      integer*8 n, first, rows, iv(*)
      double precision x(n), g(n), rv(*), w(*)

c     The blocks that make a thread worth starting.  Unless threads were
c     asked for it takes more: on a busy machine, the wait for a thread
c     can be longer than a short pass.
      integer*8 share, safe_share
      parameter (share = 4, safe_share = 24)
      integer*8 size, total, row, last, blocks, b, i, threads

      size = lanes*(iv(i_sums) + iv(i_maxima))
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
               call pyqn_sweep_add(iv(i_sums), iv(i_maxima),
     &            w(total + b*size), w(total))
            end do
         end do
      end if

      if (last .ge. n .and. size .gt. 0) then
         call pyqn_sweep_fold(iv(i_sums), iv(i_maxima), w(total),
     &      w(iv(i_at_totals)))
         if (iv(i_distributed) .ne. 0) iv(i_request) = ask_reduce
      end if
      end

      subroutine pyqn_sweep_block(b, kernel, row, last, x, g, iv, rv, w)
c     Run a kernel on the b-th block after a row, with a part of its own
c     for the results.  threads.c calls this, for several blocks at once.
      implicit none
      include 'common/request.inc'
      external kernel
      integer*8 b, row, last, iv(*)
      double precision x(*), g(*), rv(*), w(*)

      integer*8 size, part, first, i

      size = lanes*(iv(i_sums) + iv(i_maxima))
      part = iv(i_at_lanes) + b*size
      do i = part, part + size - 1
         w(i) = 0d0
      end do
      first = row + (b - 1)*block
      call kernel(first, min(block, last - first), x, g, iv, rv, w,
     &   w(part))
      end
