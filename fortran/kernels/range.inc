c     No entry of D may leave the range of the numbers.
      double precision least_scale, most_scale
      parameter (least_scale = 1d-290, most_scale = 1d290)
