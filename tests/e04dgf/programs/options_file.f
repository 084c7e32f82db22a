c     Read each file named on the command line by e04dja, print inform,
c     and let e04dga show the options.  Then try units that are no use,
c     e04djf on a file with data after End, and calls out of order.
      program files
      implicit none
      integer k, inform, ifail, iter, iwork(4), iuser(1), iwsav(610)
      double precision objf, objgrd(3), x(3), work(39), ruser(1)
      double precision rwsav(475)
      logical lwsav(120)
      character*80 cwsav(1), name
      external stop_at_once

      do k = 1, iargc()
         call getarg(k, name)
         ifail = 0
         call e04wbf('E04DGA', cwsav, 1, lwsav, 120, iwsav, 610, rwsav,
     &               475, ifail)
         open (10, file=name, status='old')
         call e04dja(10, lwsav, iwsav, rwsav, inform)
         close (10)
         write (*, '(a, i2)') 'inform', inform
         x = 0d0
         ifail = 1
         call e04dga(3, stop_at_once, iter, objf, objgrd, x, iwork,
     &               work, iuser, ruser, lwsav, iwsav, rwsav, ifail)
         write (*, '(a)') '---'
      end do

      call e04djf(-7, inform)
      write (*, '(a, i2)') 'negative', inform
      call e04djf(33, inform)
      write (*, '(a, i2)') 'closed', inform
      open (10, status='scratch')
      write (10, '(a)') 'Title', 'Begin', 'Itns 3', 'End', 'more data'
      rewind (10)
      call e04djf(10, inform)
      read (10, '(a)') name
      write (*, '(a, i2)') name(:9), inform
      call e04dka('Itns', lwsav, iwsav, rwsav, inform)
      write (*, '(a, i2)') 'string', inform
      iwsav(1) = 0
      call e04dka('Itns 3', lwsav, iwsav, rwsav, inform)
      write (*, '(a, i2)') 'unprepared', inform
      end

      subroutine stop_at_once(mode)
      integer mode
      mode = -1
      end
