package org.ringback.feature.identity;

/** How a user signs in. */
enum SignInMethod {
    PASSWORD,
    PASSWORD_AND_CODE,
    SINGLE_SIGN_ON;

    static SignInMethod of(AccountList.User user) {
        if (user.subject() != null) {
            return SINGLE_SIGN_ON;
        }
        return user.totp() == null ? PASSWORD : PASSWORD_AND_CODE;
    }
}
