package limits

// Moments is how many distinct moments there may be at which hazards come or go: ten days of hourly forecasts.
const Moments = 250
