#pragma once

namespace turnback {

/// How much longer time on board feels to the average passenger, by the multipliers of Wardman and Whelan (2011)
/// in Binder (2017), table 2.7. They are interpolated, and held beyond the table's ends.
double crowdingMultiplier(double passengers, double seats);

}  // namespace turnback
