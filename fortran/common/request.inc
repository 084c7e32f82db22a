c     The slots and requests that M1QN3 and the kernels' sweeps share.
c     A solver that includes this numbers its own slots from 21.
      integer*8 i_request, i_sums, i_maxima, i_at_totals, i_distributed
      integer*8 i_threads, i_isa, i_flavour, i_wave, i_at_lanes
c     What the caller must do before it calls again.
      parameter (i_request = 1)
c     A sweep leaves so many sums, then so many maxima, at w(at_totals).
      parameter (i_sums = 2)
      parameter (i_maxima = 3)
      parameter (i_at_totals = 4)
c     1 if other processes hold other slices of the vectors.
      parameter (i_distributed = 5)
c     The most threads to use; negated if the user did not ask for them.
      parameter (i_threads = 6)
c     Which build of the kernels runs: 0 portable, 1 AVX2, 2 AVX-512.
      parameter (i_isa = 7)
c     Which flavour of that build: a sum of the codes below.
      parameter (i_flavour = 8)
c     Scratch for the partial results of i_wave blocks and their total:
c     lanes*(sums + maxima)*(wave + 1) words from w(at_lanes).
      parameter (i_wave = 9)
      parameter (i_at_lanes = 10)

      integer*8 ask_none, ask_values, ask_done, ask_reduce
      parameter (ask_none = 0)
c     Evaluate f and g at x.
      parameter (ask_values = 1)
c     Nothing: the run has ended.
      parameter (ask_done = 2)
c     Combine the totals over all processes.
      parameter (ask_reduce = 3)

      integer*8 flavour_narrow, flavour_few
c     The pairs are stored as REAL.
      parameter (flavour_narrow = 1)
c     Groups are 5 columns wide, not 10.  The bits are the same.
      parameter (flavour_few = 2)

c     A thread takes a block of rows at a time, and works through it in
c     strips; every sum is kept in so many interleaved lanes, whatever
c     the width of the processor's vectors.  The bits of a result depend
c     on these three numbers alone.  The solver's own vectors are filled
c     up to a whole strip.
      integer*8 block, strip, lanes
      parameter (block = 4096)
      parameter (strip = 32)
      parameter (lanes = 8)

c     Each strip visits a whole group of columns, so that all of their
c     streams from memory flow at once; that halves the time of a pass.
c     The processor cannot follow many more streams than this.  These
c     are SLMQN's groups; kernels/m1qn3/group.h has M1QN3's.
      integer*8 group
      parameter (group = 12)
