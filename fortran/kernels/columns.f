      subroutine pyqn_columns(total, done, oldest, m, stride, row,
     &   count, at)
c     The next group of the columns in a ring, oldest first.
c
c     total, done  in   The columns to visit, and those visited so far.
c     oldest, m    in   The slot of the first column, and the slots.
c     stride, row  in   From slot to slot; the rows to skip in each.
c     count        out  The group's size; groups are about equal.
c     at           out  The entries before each column's piece.
      implicit none
      include 'common/request.inc'
      integer*8 total, done, oldest, m, stride, row, count, at(group)

      integer*8 j, slot, groups

      count = total - done
      if (count .gt. group) then
         groups = (count + group - 1)/group
         count = (count + groups - 1)/groups
      end if
      do j = 1, count
         slot = oldest + done + j - 1
         if (slot .gt. m) slot = slot - m
         at(j) = (slot - 1)*stride + row
      end do
      end
