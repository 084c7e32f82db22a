      subroutine pyqn_e04dgf_keyword(given, key, reason)
c     Find the option that some words name.
c
c     given   in   Words in upper case, with single blanks between them.
c     key     out  A slot of opt or a key_ code; 0 if there is no one.
c     reason  out  If there is not, why.
      implicit none
      character*(*) given, reason
      integer*8 key

      include 'e04dgf.inc'
      integer count
      parameter (count = 20)
      character*36 names(count)
      integer*8 keys(count)
      integer k, likeness
      logical ambiguous

      integer pyqn_e04dgf_likeness
      external pyqn_e04dgf_likeness

      data (names(k), keys(k), k = 1, count) /
     &   'DEFAULTS', key_defaults,
     &   'ESTIMATED OPTIMAL FUNCTION VALUE', o_estimate,
     &   'FUNCTION PRECISION', o_precision,
     &   'ITERATION LIMIT', o_iterations,
     &   'ITERATIONS LIMIT', o_iterations,
     &   'ITERS', o_iterations,
     &   'ITNS', o_iterations,
     &   'LINESEARCH TOLERANCE', o_linesearch,
     &   'LINE SEARCH TOLERANCE', o_linesearch,
     &   'LIST', key_list,
     &   'NO LIST', key_nolist,
     &   'MAXIMUM STEP LENGTH', o_max_step,
     &   'OPTIMALITY TOLERANCE', o_optimality,
     &   'PRINT LEVEL', o_print,
     &   'START OBJECTIVE CHECK AT VARIABLE', o_first_check,
     &   'STOP OBJECTIVE CHECK AT VARIABLE', o_last_check,
     &   'VERIFY', key_verify,
     &   'VERIFY GRADIENTS', key_verify,
     &   'VERIFY OBJECTIVE GRADIENTS', key_verify,
     &   'VERIFY LEVEL', o_verify /

      key = 0
      ambiguous = .false.
      do k = 1, count
         likeness = pyqn_e04dgf_likeness(given, names(k))
         if (likeness .eq. 2) then
            key = keys(k)
            return
         else if (likeness .eq. 1 .and. key .eq. 0) then
            key = keys(k)
         else if (likeness .eq. 1 .and. keys(k) .ne. key) then
c           A shortened Verify sets the level like the others.
            if (keys(k) .ne. o_verify) ambiguous = .true.
         end if
      end do

      if (key .eq. 0) reason = 'no option has this name'
      if (ambiguous) then
         key = 0
         reason = 'more than one option begins like this'
      end if
      end
