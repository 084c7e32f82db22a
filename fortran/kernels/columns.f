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
