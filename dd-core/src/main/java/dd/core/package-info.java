/** How every module reports bad input and progress. */
package dd.core;
