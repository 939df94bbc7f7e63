% The H-infinity norm, by SLICOT, of one of the paper's models on a cell-centred n-by-n grid. Prints the norm and its seconds.
% Usage: octave-cli slicot.m MODEL N
pkg load control
model = argv(){1};
n = str2double(argv(){2});

[x, y] = ndgrid(((1:n) - 0.5) / n);
g = 1 - 2 * ((x(:) - 0.5) .^ 2 + (y(:) - 0.5) .^ 2);
reaction = ones(n ^ 2, 1);
disturbance = ones(n ^ 2, 1);

% A ghost cell mirrors its neighbour: with a change of sign at a Dirichlet edge, and without one at an insulated edge.
second = toeplitz([-2, 1, zeros(1, n - 2)]);
second(1, 1) = -3;
second(n, n) = -3;
switch model
  case "kiss"
    reaction *= 9;
  case "varying-reaction"
    reaction = g;
  case "varying-disturbance"
    disturbance = g;
  case "two-insulated-edges"
    second(n, n) = -1;
  otherwise
    error("%s is not one of the paper's models", model);
end

A = n ^ 2 * (kron(second, eye(n)) + kron(eye(n), second)) + diag(reaction);
plant = ss(A, disturbance, ones(1, n ^ 2) / n ^ 2, 0);

% The first call loads the library, which is no part of the work.
norm(ss(-1, 1, 1, 0), inf);
tic;
gain = norm(plant, inf);
printf("%.12g %.6f\n", gain, toc);
