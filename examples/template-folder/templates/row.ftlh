<p>${user.name} owes ${user.balance}</p>
