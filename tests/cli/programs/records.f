      program records
c     Copies one record, and writes twice its values as two.
      implicit none
      real x(4)

      open (10, file='x', form='unformatted', status='old')
      read (10) x
      open (11, file='same', form='unformatted')
      write (11) x
      open (12, file='g', form='unformatted')
      write (12) 2*x(1)
      write (12) 2*x(2), 2*x(3), 2*x(4)
      end
