#pragma once

namespace turnback {

/// The factor by which crowding makes time on board feel longer to the average passenger, seated or standing. It uses
/// the multipliers of Wardman and Whelan (2011), as given in Binder (2017), table 2.7. They are interpolated between
/// the table's rows, and constant beyond its ends.
double crowdingMultiplier(double passengers, double seats);

}  // namespace turnback
