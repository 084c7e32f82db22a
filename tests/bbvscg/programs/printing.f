c     The route of section 3.10, with all printing on: the iterates go
c     to unit 11, and the trace to unit 12.
      program printing
      external rosenb
      integer status
      real x(2), f, g(2), w(10)
      data x /-1.2, 1.0/, status /0/
      call bbdflt(0, 1, 30)
      call bbtset(3, 4)
      call zzpset(11, .true., 5)
      call zzeset(.true., .true., 12)
      call bblnir(rosenb, 2, x, f, g, 1e-4, status, w(1), w(3), w(5),
     &            w(7), 3)
      end
      include 'rosenb.inc'
