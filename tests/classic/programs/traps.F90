! Runs every solver to its end on problems that invite 0/0: exact minima, flat and straight f,
! kinks, failed points, tolerances of nothing. Workspace starts as signalling NaNs.
module problems
  use, intrinsic :: ieee_arithmetic
  implicit none
#ifdef SINGLE
  integer, parameter :: wp = kind(1.0)
  real(wp), parameter :: units(3) = [1.0, 1e-4, 1e4], tight = 1e-12, far = 1e4
#else
  integer, parameter :: wp = kind(1d0)
  real(wp), parameter :: units(5) = [1d0, 1d-15, 1d15, 1d-60, 1d60], tight = 1d-300, far = 1d30
#endif
  integer, parameter :: sizes(3) = [1, 2, 7], kinds = 11
  integer :: problem, runs = 0
  real(wp) :: unit, unset, undefined
contains
  subroutine fg(n, x, f, g)
    integer :: n, i
    real(wp) :: x(n), f, g(n), w(n)

    w = [(i, i = 1, n)]
    f = undefined
    g = undefined
    if (any(abs(x) > far) .or. (problem == 9 .and. any(x <= 1/far))) return
    select case (problem)
    case (1, 2)
      f = sum(100*(x(2:) - x(:n-1)**2)**2) + sum((1 - x)**2)
      g = 2*(x - 1) + (problem - 1)*0.5_wp
      g(2:) = g(2:) + 200*(x(2:) - x(:n-1)**2)
      g(:n-1) = g(:n-1) - 400*x(:n-1)*(x(2:) - x(:n-1)**2)
    case (3)
      f = sum(x**2)/2
      g = x
    case (4)
      f = sum(w*(x - 2)**2)
      g = 2*w*(x - 2)
    case (5)
      f = sum(w*x**4)
      g = 4*w*x**3
    case (6)
      f = -sum(x)
      g = -1
    case (7)
      f = 0
      g = 0
    case (8)
      f = sum(abs(x - 0.3_wp))
      g = sign(1.0_wp, x - 0.3_wp)
    case (9)
      f = sum(w*x + 1/x)
      g = w - 1/x**2
    case (10)
      f = 1
      g = 1
    case (11)
      f = sum(w*x**2) - 1
      g = 2*w*x
    end select
    f = unit*f
    g = unit*g
  end subroutine

  subroutine simul(indic, n, x, f, g)
    integer :: indic, n
    real(wp) :: x(n), f, g(n)
    call fg(n, x, f, g)
  end subroutine

  subroutine functn(n, x, f, g)
    integer :: n
    real(wp) :: x(n), f, g(n)
    call fg(n, x, f, g)
  end subroutine

  subroutine solve(n, tolerance)
    integer :: n, k, omode, niter, nsim, iz(5), indic, status, isave(15), iwork(n + 1), io
    real(wp) :: tolerance, x(n), f, g(n), epsg, work(40*n + 40), dsave(15), lower(n), upper(n)
    character(60) :: task
    external :: euclid, ctonbe, ctcabe

    open (newunit=io, status='scratch')
    do k = 0, 1
      call begin
      call fg(n, x, f, g)
      epsg = tolerance
      niter = 300
      nsim = 400
      indic = 4
      call m1qn3(simul, euclid, ctonbe, ctcabe, n, x, f, g, tolerance**2 + tight, unit, epsg, &
                 'two', 5*k, io, [k, 0, 0], omode, niter, nsim, iz, work, 14*n + 5, 0, indic, iz, &
                 work, work)
    end do
    close (io)

    do k = 0, 4
      call begin
      status = 0
      call bbvscg(functn, n, x, f, g, tolerance*unit, status, 0, max(k - 1, 1), 300, work, &
                  3*n + min(k, 2)**2*(2*n + 2))
    end do

#ifndef SINGLE
    do k = 0, 2
      call begin
      lower = merge(-huge(f), 0.5_wp, k == 1)
      upper = merge(huge(f), ieee_value(f, ieee_positive_inf), k == 1)
      task = 'START'
      do nsim = 1, 900
        call slmqn(n, 3, x, k == 0, lower, upper, f, g, work, size(work), iwork, 1d12*tolerance, &
                   0, isave, dsave, task)
        if (index('FG FU GR NE', task(:2)) == 0) exit
        if (task(:1) == 'F') call fg(n, x, f, g)
      end do
    end do

    do k = -1, 1
      call begin
      call e04dkf('Nolist')
      call e04dkf('Print Level = 0')
      write (task, '(a, i2)') 'Verify Level =', k
      call e04dkf(task)
      if (k < 0) call e04dkf('Optimality Tolerance = 5e-15')
      if (k == 0) call e04dkf('Maximum Step Length = 1e300')
      if (k > 0) call e04dkf('Estimated Optimal Function Value = 0')
      status = 1
      call e04dgf(n, simul, niter, f, g, x, iwork, work, iz, dsave, status)
      call e04dkf('Defaults')
    end do
#endif
  contains
    subroutine begin
      runs = runs + 1
      x = 2
      if (problem <= 2) x(::2) = -1.2_wp
      work = unset
      f = unset
      g = unset
    end subroutine
  end subroutine
end module

program traps
  use problems
  implicit none
  integer :: i, j

  call ieee_set_halting_mode(ieee_invalid, .false.)
  unset = ieee_value(unset, ieee_signaling_nan)
  undefined = ieee_value(unset, ieee_quiet_nan)
  call ieee_set_flag(ieee_usual, .false.)
  call ieee_set_halting_mode(ieee_invalid, .true.)
  do problem = 1, kinds
    do i = 1, size(units)
      unit = units(i)
      do j = 1, size(sizes)
        call solve(sizes(j), 1e-5_wp)
        call solve(sizes(j), tight)
      end do
    end do
  end do
  print *, 'runs', runs
end program
