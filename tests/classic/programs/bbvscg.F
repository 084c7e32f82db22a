c     Rosenbrock's function by the list of BBVSCG that LIST names: 1985
c     or 1989.  Reads STATUS, LWORK, the limit (for 1985, DERV), x, a
c     call of the function, and the IFG with which to answer that call.
      program lists
      implicit none
      external fun, functn
      integer status, lwork, iters, fncct, ifg, odd, answer, calls
      WORKING x(2), f, g(2), acc, work(41)
      common /script/ odd, answer, calls
      save

      read (*, *) status, lwork, fncct, x, odd, answer
      acc = TOLERANCE
#if LIST == 1985
      call bbvscg(functn, 2, x, f, g, acc, status, 0, fncct, 3000, work,
     &            lwork)
#else
      if (abs(status) .eq. 1)
     &   call fun(ifg, 2, x, f, g, 0, 0.0, work(lwork + 1))
   10 call bbvscg(fun, 2, x, f, g, acc, status, iters, fncct, work,
     &            lwork)
      if (status .gt. 0) then
         ifg = 0
         call fun(ifg, 2, x, f, g, 0, 0.0, work(lwork + 1))
         status = 2
         if (ifg .lt. 0) status = 3
         go to 10
      end if
#endif
      write (*, '(a, 4i6, 4es26.17)') '=', status, iters, fncct,
     &   nint(work(lwork + 1)), dble(f), dble(x), dble(acc)
      end

      subroutine fun(ifg, n, x, f, g, iw, rw, dw)
      integer odd, answer, calls
      WORKING x(n), f, g(n), dw(*)
      common /script/ odd, answer, calls
      calls = calls + 1
      call functn(n, x, f, g, dw, ifg)
      if (calls .eq. odd) ifg = answer
      end

c     It counts its calls, and writes g whatever ifg says.
      subroutine functn(n, x, f, g, work, ifg)
      WORKING x(n), f, g(n), work(*), a, b
      work(1) = work(1) + 1
      a = x(2) - x(1)*x(1)
      b = 1 - x(1)
      f = 100*a*a + b*b
      g(1) = -400*a*x(1) - 2*b
      g(2) = 200*a
      end
