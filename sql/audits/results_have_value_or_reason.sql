-- An estimate has neither a finite value within its interval nor a reason, or has both.
select *
from estimates
where coalesce(isfinite(low) and isfinite(high) and value between low and high, false) = (reason is not null)
