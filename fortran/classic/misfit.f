c     Calls that do not fit their library.  Versions and precisions have
c     the same names, so a linker cannot tell; often the arguments can.
c     This file is built with its types as they are written, and sees an
c     argument of unknown type as integers.

      subroutine pyqn_misfit(name, version, sign, flags)
c     Stop the program, which would misread its arguments.
c
c     name, version  in  The routine called, and which one this is.
c     sign           in  What shows that the call does not fit.
c     flags          in  Those of pyqn config that may fit it.
      implicit none
      character*(*) name, version, sign, flags

      call pyqn_suspect(name, version, sign, flags)
      stop 1
      end

      subroutine pyqn_suspect(name, version, sign, flags)
c     The message of pyqn_misfit alone.
      implicit none
      character*(*) name, version, sign, flags

      integer stderr
      parameter (stderr = 0)

      write (stderr, '(1x, 3a)') name, ': ', sign
      write (stderr, '(1x, 5a)') name, ': this library is ', version,
     &   '; link by pyqn config --libs ', flags
      end

      logical function pyqn_is_text(word)
c     Whether an argument begins with three printable characters, as no
c     integer of a sensible size does.
      implicit none
      integer*1 word(3)

      pyqn_is_text = min(word(1), word(2), word(3)) .ge. ichar(' ')
      end

      subroutine pyqn_expect_reals(name, bytes, one, other)
c     Stop the program if its reals have the other precision.
c
c     name        in  The routine called.
c     bytes       in  The size of this library's reals.
c     one, other  in  Two tolerances among the arguments.
      implicit none
      character*(*) name
      integer bytes, one(*), other(*)

      integer first, second, pyqn_bytes_of
      external pyqn_bytes_of

      first = pyqn_bytes_of(one)
      if (first .eq. bytes) return
      second = pyqn_bytes_of(other)
      if (second .eq. bytes .or. max(first, second) .eq. 0) return
      if (bytes .eq. 8) then
         call pyqn_misfit(name, 'in double precision',
     &      'the tolerances look like REALs of 4 bytes', '--single')
      else
         call pyqn_misfit(name, 'in single precision',
     &      'the tolerances look like DOUBLE PRECISION',
     &      'without --single')
      end if
      end

      integer function pyqn_bytes_of(words)
c     The size of a tolerance, 4 or 8; or 0 if its bits do not show it.
c
c     People choose short decimals.  Half of a double is hardly ever
c     one: the chance that it has one digit is 1 in 10**8.  With more
c     digits, the double must also be one that nobody would choose.
      implicit none
      integer words(*)

c     Bit patterns are screened as integers, for a NaN could trap: those
c     of 1e-37 and 1e3 in REAL, of the least normal double and of 1d300.
      integer low, high
      parameter (low = 34086676, high = 1148846080)
      integer*8 normal, vast
      parameter (normal = 2_8**52, vast = 2019*normal)
      integer half(2)
      integer*8 whole
      real single
      double precision double, as_real, as_double
      equivalence (half, whole, single, double)
      logical short, pyqn_short
      external pyqn_short

      pyqn_bytes_of = 4
      half(1) = words(1)
      as_real = 0d0
c     A REAL constant that was widened leaves just three bits in here.
      if (half(1) .ge. low .and. half(1) .le. high .and.
     &    mod(half(1), 2**29) .ne. 0) as_real = single
      if (as_real .gt. 1d-21 .and. as_real .lt. 1d0) then
         if (pyqn_short(as_real, 1, 2d0**(-24))) return
      end if

      half(2) = words(2)
      as_double = 0d0
      if (whole .ge. normal .and. whole .le. vast) as_double = double
      if (as_double .gt. 1d-300 .and. as_double .lt. 0.1d0 .and.
     &    half(1) .ne. 0) then
         pyqn_bytes_of = 8
         if (pyqn_short(as_double, 3, 2d0**(-48))) return
      end if

      pyqn_bytes_of = 0
      if (as_real .le. 0d0) return
      short = pyqn_short(as_real, 3, 2d0**(-24)) .or.
     &        mod(half(1), 2**23) .eq. 0
      if (short .and. (as_double .lt. 1d-30 .or. as_double .gt. 1d3))
     &   pyqn_bytes_of = 4
      end

      logical function pyqn_short(value, digits, error)
c     Whether a positive value has no more than so many decimal digits,
c     but for a relative error.
      implicit none
      double precision value, error
      integer digits

      double precision scaled

      scaled = value/10d0**dble(floor(log10(value)) + 1 - digits)
      pyqn_short = abs(scaled - anint(scaled)) .le. error*scaled
      end
