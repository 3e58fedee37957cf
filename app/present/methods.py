"""What the methods and the pivot rules are called."""

METHOD_NAMES = {
    "two-phase": "Two-phase simplex",
    "big-m": "Big-M",
    "dual": "Dual simplex",
    "revised": "Revised simplex",
    "bounded": "Bounded-variable simplex",
    "primal-dual": "Primal–dual",
    "cones": "Cones and growth directions",
    "interior": "Interior point",
    "homogeneous": "Homogeneous interior point",
}
# The same, within a sentence.
METHOD_PHRASES = {
    "two-phase": "two-phase simplex method",
    "big-m": "big-M method",
    "dual": "dual simplex method",
    "revised": "revised simplex method",
    "bounded": "bounded-variable simplex method",
    "primal-dual": "primal–dual method",
    "cones": "method of cones and growth directions",
    "interior": "interior-point method",
    "homogeneous": "homogeneous interior-point method",
}
RULE_NAMES = {
    "dantzig": "Dantzig (largest coefficient)",
    "bland": "Bland (lowest index)",
    "lexicographic": "Lexicographic",
    "steepest-edge": "Steepest edge",
    "greatest-improvement": "Greatest improvement",
}
