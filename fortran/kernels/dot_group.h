c        Add the products of a group of COLUMNS with u, after row i, to dots; with SECOND, those
c        with that vector to more.
cGCC$    unroll 10
         do j = 1, ACROSS
            c = at(j) + i
c$omp       simd
            do k = 1, STEP
               v(k) = COLUMNS(c+k)
            end do
c$omp       simd
            do k = 1, lanes
               dots(k,j) = dots(k,j) + TERMS(v,0,u,0)
#ifdef SECOND
               more(k,j) = more(k,j) + TERMS(v,0,SECOND,0)
#endif
            end do
         end do
